package org.statmux.runner.size;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.NoValue;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.text.Numbers;

/** Turns the end of a search into a finding: the value with its notes, or why there is none. */
record Conclusion(Unknown unknown, Trials trials) {
    /** Knows without a trial that no buffer loses less than what exceeds the capacity. */
    Optional<Sized> foregone() {
        double load = unknown.scenario().load();
        boolean beyond = unknown.isBuffer()
                && !unknown.scenario().asked().isTransient()
                && load > 1
                && unknown.helped().stream()
                        .anyMatch(target -> target.metric().equals(Metric.LOSS) && target.limit() <= 1 - 1 / load);
        if (!beyond) {
            return Optional.empty();
        }
        String why = "at a load of " + Numbers.format(load) + ", every buffer loses at least "
                + Numbers.format(1 - 1 / load) + " of the work";
        return Optional.of(shortfall(unknown.scenario(), why));
    }

    /** Explains a search that missed the targets up to this last value of its span. */
    Sized notFound(double last) {
        Scenario scenario = unknown.at(last);
        if (trials.at(last) instanceof Finding.Answered answered) {
            String where = unknown.isCount() ? "with none of them, " : "even at " + unknown.show(last) + ", ";
            return shortfall(scenario, answered, where + missed(answered));
        }
        if (isUnstable(last)) {
            return shortfall(scenario, "the other sources alone bring the load to " + Numbers.format(scenario.load()));
        }
        Finding first = trials.at(unknown.span().start());
        return new Sized(unknown.scenario(), first instanceof Finding.Unanswered ? first : trials.at(last));
    }

    /** Completes a value that the search settled on; its neighbour that misses is absent at the end of the span. */
    Sized found(Value value, OptionalDouble missing) {
        double found = value.value();
        Scenario scenario = unknown.at(found);
        Finding.Answered answered = (Finding.Answered) trials.at(found);
        if (!missed(answered).isEmpty()) {
            String why = "the loss needs at least " + unknown.show(found) + ", and with that " + missed(answered);
            return shortfall(scenario, answered, why);
        }
        // A new estimate with more metrics would be another sample, which need not meet the target.
        if (!trials.areNoisy()
                && !scenario.asked().metrics().isEmpty()
                && trials.inFull(found) instanceof Finding.Answered full) {
            answered = full;
        }
        List<String> notes = new ArrayList<>();
        Value shown = value;
        if (missing.isEmpty() && found > 0) {
            notes.add(
                    unknown.isCapacity()
                            ? "The targets are met at any capacity."
                            : "The targets are still met at " + unknown.show(found)
                                    + ", where the search ends: they do not limit the "
                                    + value.point().metric().name() + ".");
            shown = unknown.isCapacity() ? value.point().has(0) : value;
        } else if (missing.isPresent()
                && !isUnstable(missing.getAsDouble())
                && trials.at(missing.getAsDouble()) instanceof Finding.Unanswered beyond) {
            if (unknown.isCount() && found == 0) {
                // The method has said nothing about these sources, so 0 would be no answer.
                return new Sized(unknown.scenario(), beyond);
            }
            notes.add("The true limit may lie further out, as the method " + beyond.status() + " just past this value: "
                    + beyond.reason());
            shown = value.withQuality(Quality.APPROXIMATION);
        }
        if (unknown.helped().isEmpty()) {
            notes.add("A smaller buffer only lowers the delay and the queue, by losing more. Add a target on loss.");
        }
        boolean gaps = trials.saferThan(found).anyMatch(safer -> !missed(safer).isEmpty());
        if (gaps && !unknown.isBuffer() && !trials.areNoisy()) {
            notes.add("This method's answer moves in steps: some "
                    + (unknown.isCount() ? "smaller counts" : "larger capacities")
                    + " miss the target again. Confirm the value with an exact method.");
        }
        return new Sized(scenario, withSizing(answered, shown, scenario).withNotes(notes));
    }

    private boolean isUnstable(double value) {
        Scenario scenario = unknown.at(value);
        Link link = scenario.link();
        return !scenario.asked().isTransient()
                && !link.hasFiniteBuffer()
                && link.drift(scenario.mix().meanRate()) >= 0;
    }

    private String missed(Finding.Answered answered) {
        return answered.checks().stream()
                .filter(check -> !check.isMet() && unknown.goal().targets().contains(check.target()))
                .map(check -> Labels.check(check, unknown.scenario().units()))
                .collect(Collectors.joining(", and "));
    }

    private static Sized shortfall(Scenario scenario, String why) {
        Answer none = Answer.builder(Quality.EXACT).build();
        return new Sized(
                scenario,
                Finding.Answered.of(none, Optional.empty(), List.of()).withoutValue(NoValue.Cause.UNMET, why));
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
