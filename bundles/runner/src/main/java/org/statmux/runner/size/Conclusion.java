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
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.NoValue;
import org.statmux.runner.result.Trust;
import org.statmux.runner.scenario.Definedness;
import org.statmux.runner.scenario.QueueFault;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.words.Numbers;

/** Turns the end of a search into a finding: the value with its notes, or why there is none. */
record Conclusion(Unknown unknown, Trials trials) {
    /** Concludes from the scenario as it is stated, where the targets are all about other links. */
    static Sized besideThePoint(Unknown unknown, Finding stated) {
        if (!(stated instanceof Finding.Answered answered)) {
            return new Sized(unknown.scenario(), stated);
        }
        return missedChecks(unknown, answered).isEmpty()
                ? new Sized(unknown.scenario(), answered.withoutValue(NoValue.Cause.UNCONSTRAINED, helpsNone(unknown)))
                : shortfall(unknown.scenario(), answered, missed(unknown, answered));
    }

    static String helpsNone(Unknown unknown) {
        return "a larger one helps none of them. Add a target on " + (unknown.isBuffer() ? "the loss of " : "")
                + "a class that passes it";
    }

    /** Explains a search that missed the targets from its first value up to the last of its span. */
    Sized notFound(double start, double last) {
        Scenario scenario = unknown.at(last);
        if (trials.at(last) instanceof Finding.Answered answered) {
            return missedAt(unknown, last, answered);
        }
        if (scenario.isUnstable()) {
            return shortfall(
                    scenario,
                    scenario.isNetwork()
                            ? "even at " + unknown.show(last) + ", "
                                    + scenario.network().instability().orElseThrow()
                            : "the other sources alone bring the load to " + Numbers.format(scenario.load()));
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
            if (unknown.isCapacity() && unknown.offered() > 0) {
                return unconstrained(unknown.scenario(), "it holds however much of the traffic is lost");
            }
            notes.add(unknown.isCapacity() ? "The targets are met at any capacity." : endOfSpan(unknown, found));
            shown = unknown.isCapacity() ? value.point().has(0) : value;
        } else if (missing.isPresent() && unknown.at(missing.getAsDouble()).isUnworkable()) {
            ruledOut(unknown, missing.getAsDouble()).ifPresent(notes::add);
        } else if (missing.isPresent() && trials.at(missing.getAsDouble()) instanceof Finding.Unanswered beyond) {
            if (unknown.isCount() && found == 0) {
                // The method has said nothing about these sources, so 0 would be no answer.
                return new Sized(unknown.scenario(), beyond);
            }
            notes.add("The true limit may lie further out, as the method " + beyond.status() + " just past this value: "
                    + beyond.reason());
            shown = value.withQuality(Quality.APPROXIMATION);
        }
        if (missing.isPresent() && trials.at(missing.getAsDouble()) instanceof Finding.Answered beyond) {
            answered = boundBy(
                    unknown,
                    answered,
                    unknown.helpedChecks(beyond).stream().min(Comparator.comparingDouble(Check::margin)));
            // An approximation may be exact at the value found, as where nothing can be lost, and not beyond it.
            if (scenario.isNetwork()
                    && answered.trust().isConfirmed()
                    && !beyond.trust().isConfirmed()) {
                shown = shown.withQuality(Quality.APPROXIMATION);
            }
        }
        boolean gaps = trials.saferThan(found)
                .anyMatch(safer -> !unknown.helpedChecks(safer).stream().allMatch(Check::isMet));
        if (gaps && !unknown.isGentle() && !trials.areNoisy()) {
            notes.add("This method's answer moves in steps: some "
                    + (unknown.isCount() ? "smaller counts" : "larger capacities")
                    + " miss the target again. Confirm the value with an exact method.");
        }
        return sized(unknown, found, shown, answered.withNotes(notes), Optional.of(trials));
    }

    /** Marks the target that binds, if there is more than one. */
    static Finding.Answered boundBy(Unknown unknown, Finding.Answered answered, Optional<Check> binding) {
        return binding.filter(unused -> unknown.goal().targets().size() > 1)
                .map(check -> answered.boundBy(check.target()))
                .orElse(answered);
    }

    static String endOfSpan(Unknown unknown, double found) {
        return "The targets are still met at " + unknown.show(found) + ", where the search ends: they do not limit the "
                + unknown.goal().metric().name() + ".";
    }

    /** Returns a note on why a network does not work at a value. */
    static Optional<String> ruledOut(Unknown unknown, double value) {
        Scenario scenario = unknown.at(value);
        return QueueFault.in(scenario)
                .map(QueueFault::problem)
                .or(() -> scenario.isNetwork() ? scenario.network().instability() : Optional.empty())
                .map(problem -> "No target sets this value. Just past it, "
                        + problem.substring(0, problem.lastIndexOf(';')) + ".");
    }

    /** Adds the value to the answer at it, unless that misses a target which the value cannot help. */
    static Sized sized(Unknown unknown, double found, Value shown, Finding.Answered answered, Optional<Trials> trials) {
        Scenario scenario = unknown.at(found);
        List<Check> missed = missedChecks(unknown, answered);
        if (!missed.isEmpty()) {
            return shortfall(scenario, answered, new Conflicts(unknown, trials).explain(found, answered, missed));
        }
        List<String> notes = new ArrayList<>();
        if (unknown.helped().isEmpty()) {
            notes.add("A smaller buffer only lowers the delay and the queue, by losing more. Add a target on loss.");
        } else if (!answered.warnings().isEmpty()
                && unknown.goal().targets().stream().noneMatch(target -> Definedness.isLoss(target.metric()))) {
            notes.add("The targets are met by losing work. Add a target on loss, such as 'loss<=1e-6'.");
        }
        return new Sized(
                scenario, withSizing(answered, shown, scenario, unknown).withNotes(notes));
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

    private static List<Check> missedChecks(Unknown unknown, Finding.Answered answered) {
        return answered.checks().stream()
                .filter(check -> !check.isMet() && unknown.goal().targets().contains(check.target()))
                .toList();
    }

    private static String missed(Unknown unknown, Finding.Answered answered) {
        return missedChecks(unknown, answered).stream()
                .map(check -> Labels.check(check, unknown.scenario().units())
                        + unknown.influence()
                                .elsewhere(check.target(), answered.answer())
                                .map(cause -> " (" + cause + ")")
                                .orElse(""))
                .collect(Collectors.joining(", and "));
    }

    static Sized unconstrained(Scenario scenario, String why) {
        return new Sized(
                scenario,
                nothing()
                        .withoutValue(
                                NoValue.Cause.UNCONSTRAINED, why + ". Add a target on loss, such as 'loss<=1e-6'"));
    }

    static Finding.Answered nothing() {
        return Finding.Answered.of(Answer.builder(Quality.EXACT).build(), Optional.empty(), List.of());
    }

    static Sized shortfall(Scenario scenario, String why) {
        return new Sized(scenario, nothing().withoutValue(NoValue.Cause.UNMET, why));
    }

    private static Sized shortfall(Scenario scenario, Finding.Answered nearest, String why) {
        return new Sized(scenario, nearest.withoutValue(NoValue.Cause.UNMET, why));
    }

    private static Finding.Answered withSizing(
            Finding.Answered answered, Value value, Scenario scenario, Unknown unknown) {
        Answer answer = answered.answer();
        Detail.Group details = Detail.group()
                .with(
                        "load",
                        unknown.isCount()
                                ? scenario.load()
                                : scenario.loads()[unknown.goal().link()],
                        Dimension.NUMBER);
        double peak = scenario.mix().peakRate();
        if (Double.isFinite(peak) && peak > 0 && scenario.links().size() == 1) {
            details = details.with("gain-over-peak", peak / scenario.capacity(), Dimension.NUMBER);
        }
        Map<String, Detail> all = new LinkedHashMap<>(details.entries());
        all.putAll(answer.details().entries());
        List<Value> values =
                Stream.concat(Stream.of(value), answer.values().stream()).toList();
        return answered.withAnswer(new Answer(answer.quality(), values, new Detail.Group(all), answer.notes()));
    }
}
