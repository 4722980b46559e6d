package org.statmux.runner.size;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.Bias;
import org.statmux.api.Forecast;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.NoValue;
import org.statmux.runner.result.Trust;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.words.Numbers;

/** Turns the end of a search into a finding: the value with its notes, or why there is none. */
record Conclusion(Unknown unknown, Trials trials) {
    /** Knows some answers without a trial. */
    static Optional<Sized> foregone(Unknown unknown) {
        return overloaded(unknown).or(() -> boundedByTheBuffer(unknown));
    }

    /** No work waits longer than a full buffer takes to drain, however little the capacity and however many the sources. */
    private static Optional<Sized> boundedByTheBuffer(Unknown unknown) {
        Scenario scenario = unknown.scenario();
        boolean isFixed =
                unknown.isCount() || (unknown.isCapacity() && scenario.buffer().isTime());
        double longest = scenario.buffer().isTime()
                ? scenario.buffer().value()
                : scenario.buffer().value() / scenario.capacity();
        boolean bounds = isFixed
                && scenario.service().variance() == 0
                && unknown.goal().targets().stream()
                        .allMatch(target -> target.isUpper()
                                && (target.metric().equals(Metric.OVERFLOW)
                                        ? target.level()
                                                .filter(level -> level.isTime() && level.value() >= longest)
                                                .isPresent()
                                        : List.of(Metric.MEAN_DELAY, Metric.DELAY_QUANTILE)
                                                        .contains(target.metric())
                                                && target.limit() >= longest));
        return bounds
                ? Optional.of(unconstrained(
                        scenario,
                        "the buffer alone keeps every delay within "
                                + scenario.units().format(longest, Dimension.TIME) + ", by losing what does not fit"))
                : Optional.empty();
    }

    /** No buffer loses less than what exceeds the capacity. */
    private static Optional<Sized> overloaded(Unknown unknown) {
        double load = unknown.scenario().load();
        boolean beyond = unknown.isBuffer()
                && !unknown.scenario().asked().isTransient()
                && load > 1
                && unknown.helped().stream()
                        .anyMatch(target -> target.metric().equals(Metric.LOSS)
                                && target.trafficClass().isEmpty()
                                && target.limit() <= 1 - 1 / load);
        if (!beyond) {
            return Optional.empty();
        }
        String why = "at a load of " + Numbers.format(load) + ", every buffer loses at least "
                + Numbers.format(1 - 1 / load) + " of the work";
        return Optional.of(shortfall(unknown.scenario(), why));
    }

    /** Explains a search that missed the targets from its first value up to the last of its span. */
    Sized notFound(double start, double last) {
        Scenario scenario = unknown.at(last);
        if (trials.at(last) instanceof Finding.Answered answered) {
            return missedAt(unknown, last, answered);
        }
        if (scenario.isUnstable()) {
            return shortfall(scenario, "the other sources alone bring the load to " + Numbers.format(scenario.load()));
        }
        Finding first = trials.at(start);
        return new Sized(unknown.scenario(), first instanceof Finding.Unanswered ? first : trials.at(last));
    }

    /** Completes a value that the search settled on; its neighbour that misses is absent at the end of the span. */
    Sized found(Value value, OptionalDouble missing) {
        double found = value.value();
        Scenario scenario = unknown.at(found);
        Finding.Answered answered = (Finding.Answered) trials.at(found);
        // A new estimate with more metrics would be another sample, which need not meet the target.
        if (!trials.areNoisy() && unknown.asksMore() && trials.inFull(found) instanceof Finding.Answered full) {
            answered = full;
        }
        List<String> notes = new ArrayList<>();
        Value shown = value;
        if (missing.isEmpty() && found > 0) {
            if (unknown.isCapacity() && scenario.load() > 0) {
                return unconstrained(unknown.scenario(), "it holds however much of the traffic is lost");
            }
            notes.add(
                    unknown.isCapacity()
                            ? "The targets are met at any capacity."
                            : "The targets are still met at " + unknown.show(found)
                                    + ", where the search ends: they do not limit the "
                                    + value.point().metric().name() + ".");
            shown = unknown.isCapacity() ? value.point().has(0) : value;
        } else if (missing.isPresent()
                && !unknown.at(missing.getAsDouble()).isUnstable()
                && trials.at(missing.getAsDouble()) instanceof Finding.Unanswered beyond) {
            if (unknown.isCount() && found == 0) {
                // The method has said nothing about these sources, so 0 would be no answer.
                return new Sized(unknown.scenario(), beyond);
            }
            notes.add("The true limit may lie further out, as the method " + beyond.status() + " just past this value: "
                    + beyond.reason());
            shown = value.withQuality(Quality.APPROXIMATION);
        }
        boolean gaps = trials.saferThan(found)
                .anyMatch(safer -> !missed(unknown, safer).isEmpty());
        if (gaps && !unknown.isBuffer() && !trials.areNoisy()) {
            notes.add("This method's answer moves in steps: some "
                    + (unknown.isCount() ? "smaller counts" : "larger capacities")
                    + " miss the target again. Confirm the value with an exact method.");
        }
        return sized(unknown, found, shown, answered.withNotes(notes));
    }

    /** Adds the value to the answer at it, unless that misses a target which the value cannot help. */
    static Sized sized(Unknown unknown, double found, Value shown, Finding.Answered answered) {
        Scenario scenario = unknown.at(found);
        String missed = missed(unknown, answered);
        if (!missed.isEmpty()) {
            return shortfall(
                    scenario, answered, "the loss needs at least " + unknown.show(found) + ", and with that " + missed);
        }
        List<String> notes = new ArrayList<>();
        if (unknown.helped().isEmpty()) {
            notes.add("A smaller buffer only lowers the delay and the queue, by losing more. Add a target on loss.");
        } else if (!answered.warnings().isEmpty()
                && unknown.goal().targets().stream()
                        .noneMatch(target -> target.metric().equals(Metric.LOSS))) {
            notes.add("The targets are met by losing work. Add a target on loss, such as 'loss<=1e-6'.");
        }
        return new Sized(scenario, withSizing(answered, shown, scenario).withNotes(notes));
    }

    /** Says that the targets are missed even at this last value of the span. */
    static Sized missedAt(Unknown unknown, double last, Finding.Answered answered) {
        String where = unknown.isCount() ? "with none of them, " : "even at " + unknown.show(last) + ", ";
        return shortfall(unknown.at(last), answered, where + missed(unknown, answered));
    }

    /** Says how far a search had come: the nearest values tried on the two sides of its targets. */
    static Sized interrupted(Unknown unknown, Map<Double, Finding.Answered> tried, String how) {
        Comparator<Double> bySafety = unknown.isCount() ? Comparator.reverseOrder() : Comparator.naturalOrder();
        Map<Boolean, List<Double>> meets = tried.keySet().stream()
                .collect(Collectors.partitioningBy(value -> Arrays.stream(
                                unknown.excesses(Objects.requireNonNull(tried.get(value)), Check::tested))
                        .allMatch(excess -> excess <= 0)));
        String bracket = Stream.concat(
                        meets.getOrDefault(false, List.of()).stream()
                                .max(bySafety)
                                .map(value -> unknown.show(value) + " misses the targets")
                                .stream(),
                        meets.getOrDefault(true, List.of()).stream()
                                .min(bySafety)
                                .map(value -> unknown.show(value) + " meets the targets")
                                .stream())
                .collect(Collectors.joining(" and "));
        String doubt = tried.values().stream().allMatch(trial -> trial.trust().isConfirmed())
                ? ""
                : (how.isEmpty() ? "," : " and") + " not confirmed";
        String why = bracket.isEmpty() ? "no value had been tried" : "so far, " + bracket + how + doubt;
        return new Sized(
                unknown.scenario(),
                nothing()
                        .withoutValue(NoValue.Cause.INTERRUPTED, why)
                        .withTrust(Trust.unconfirmed(
                                Forecast.of(Quality.APPROXIMATION, 0).errorFactor(), Bias.EITHER)));
    }

    private static String missed(Unknown unknown, Finding.Answered answered) {
        return answered.checks().stream()
                .filter(check -> !check.isMet() && unknown.goal().targets().contains(check.target()))
                .map(check -> Labels.check(check, unknown.scenario().units()))
                .collect(Collectors.joining(", and "));
    }

    private static Sized unconstrained(Scenario scenario, String why) {
        return new Sized(
                scenario,
                nothing()
                        .withoutValue(
                                NoValue.Cause.UNCONSTRAINED, why + ". Add a target on loss, such as 'loss<=1e-6'"));
    }

    private static Finding.Answered nothing() {
        return Finding.Answered.of(Answer.builder(Quality.EXACT).build(), Optional.empty(), List.of());
    }

    private static Sized shortfall(Scenario scenario, String why) {
        return new Sized(scenario, nothing().withoutValue(NoValue.Cause.UNMET, why));
    }

    private static Sized shortfall(Scenario scenario, Finding.Answered nearest, String why) {
        return new Sized(scenario, nearest.withoutValue(NoValue.Cause.UNMET, why));
    }

    private static Finding.Answered withSizing(Finding.Answered answered, Value value, Scenario scenario) {
        Answer answer = answered.answer();
        Detail.Group details = Detail.group().with("load", scenario.load(), Dimension.NUMBER);
        double peak = scenario.mix().peakRate();
        if (Double.isFinite(peak) && peak > 0) {
            details = details.with("gain-over-peak", peak / scenario.capacity(), Dimension.NUMBER);
        }
        Map<String, Detail> all = new LinkedHashMap<>(details.entries());
        all.putAll(answer.details().entries());
        List<Value> values =
                Stream.concat(Stream.of(value), answer.values().stream()).toList();
        return answered.withAnswer(new Answer(answer.quality(), values, new Detail.Group(all), answer.notes()));
    }
}
