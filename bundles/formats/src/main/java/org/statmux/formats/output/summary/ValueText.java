package org.statmux.formats.output.summary;

import java.math.MathContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Labels;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.Numbers;

/** The leading value in a sentence: at its one point, or over a sweep or over time. */
final class ValueText {
    private final Optional<Goal> goal;
    private final Lead lead;
    private final Sample first;
    private final List<Sample> course;
    private final Units units;
    private final String hedge;

    ValueText(Optional<Goal> goal, Lead lead) {
        this.goal = goal;
        this.lead = lead;
        this.first = lead.sample();
        this.course = lead.course();
        this.units = first.result().scenario().units();
        this.hedge = course.stream().allMatch(Sample::isConfirmed) ? "" : " probably";
    }

    String sentence() {
        if (course.size() > 1) {
            return course();
        }
        String place = Sample.spell(first.placeIn(Variable::isSwept), units);
        return goal.map(sought ->
                        SearchText.found(sought, first) + (place.isEmpty() ? "" : " That is at " + place + "."))
                .orElseGet(this::single);
    }

    /** Returns what the other methods make of a single value; empty if there are none. */
    Optional<String> others() {
        List<Sample> others = lead.alike().stream()
                .filter(sample -> !sample.method().equals(first.method()))
                .sorted(Comparator.comparingDouble(sample -> sample.value().value()))
                .toList();
        if (course.size() > 1 || others.isEmpty()) {
            return Optional.empty();
        }
        String what = goal.isPresent() ? "it" : subject();
        Sample least = others.get(0);
        return Optional.of(
                others.size() == 1
                        ? "By " + least.method() + ", " + what + " is " + figure(least) + "."
                        : "The " + others.size() + " other methods put " + what + " between " + figure(least) + " and "
                                + figure(others.get(others.size() - 1)) + ".");
    }

    private String single() {
        String delay = first.result().values().stream()
                .filter(value -> value.point().equals(Point.of(Metric.MEAN_DELAY)) && !value.equals(first.value()))
                .map(value -> ", and the mean delay is " + figure(value, first))
                .findFirst()
                .orElse("");
        String when = Sample.spell(first.placeIn(Variable.TIME::equals), units);
        Scenario scenario = first.result().scenario();
        double[] loads = scenario.loads();
        int busiest = IntStream.range(0, loads.length)
                .boxed()
                .max(Comparator.comparingDouble(link -> loads[link]))
                .orElseThrow();
        return "At a load of " + Numbers.format(loads[busiest], new MathContext(3))
                + (loads.length > 1
                        ? " on the busiest link, "
                                + scenario.links().get(busiest).name()
                        : "")
                + (when.isEmpty() ? "" : " and " + when) + ", " + subject()
                + (scenario.isNetwork() && scenario.sources().size() > 1 ? " of all traffic" : "") + " is" + hedge + " "
                + figure(first) + delay
                + ".";
    }

    private String course() {
        Sample last = course.get(course.size() - 1);
        Comparator<Sample> bySize =
                Comparator.comparingDouble(sample -> sample.value().value());
        Sample least = Collections.min(course, bySize);
        Sample most = Collections.max(course, bySize);
        List<Variable> varying = first.place().keySet().stream()
                .filter(variable -> course.stream().anyMatch(sample -> sample.at(variable) != first.at(variable)))
                .toList();
        Function<Sample, String> located =
                sample -> figure(sample) + " (" + Sample.spell(sample.placeIn(varying::contains), units) + ")";
        if (varying.size() != 1) {
            return Words.capitalised(subject()) + hedge + " ranges from " + located.apply(least) + " to "
                    + located.apply(most) + ".";
        }
        Variable x = varying.get(0);
        boolean peaks = most.low() > 1.01 * Math.max(first.high(), last.high());
        return "As the " + x.label() + " goes from " + x.spell(first.at(x), units) + " to " + x.spell(last.at(x), units)
                + ", " + subject() + hedge
                + (least.figure().equals(most.figure()) ? " stays at " : " goes from " + figure(first) + " to ")
                + figure(last) + (peaks ? ", with a peak of " + located.apply(most) : "") + ".";
    }

    private String subject() {
        if (goal.isPresent()) {
            return "the " + Words.sought(goal.get(), first.result().scenario()) + " that meets "
                    + Words.targets(goal.get());
        }
        if (first.metric().equals(Metric.OVERFLOW)) {
            Map.Entry<Variable, Double> level =
                    first.argument().entrySet().iterator().next();
            return "the probability of a queue above " + level.getKey().spell(level.getValue(), units);
        }
        return "the " + (first.argument().isEmpty() ? Words.metric(first.metric()) : first.name());
    }

    private String figure(Sample sample) {
        return figure(sample.value(), sample);
    }

    /** A search's value is the cautious end of its interval, so it stands alone. */
    private String figure(Value value, Sample beside) {
        Metric metric = value.point().metric();
        // A buffer that is shown as a time is one of its own point's capacity.
        Units units = beside.result().scenario().units();
        if (beside.isConfirmed()) {
            return goal.isPresent() ? Labels.number(value.value(), metric, units) : Labels.value(value, units);
        }
        return Labels.isOnlyBelow(value) && goal.isEmpty()
                ? Labels.value(value, units)
                : "about " + Labels.rough(value.value(), metric, units);
    }
}
