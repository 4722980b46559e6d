package org.statmux.benchmarks.trust;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Scenario;

/** What must hold within one result. */
final class Laws {
    private static final Pattern DEBRIS = Pattern.compile("\\b(NaN|Infinity|null)\\b|Exception");

    /** The solvers that solve a queue, if only that of a simpler model, and so keep its balances. */
    private static final Set<String> QUEUES = Set.of("spectral", "mg1", "slotted", "embedded");

    private final Result result;
    private final Scenario scenario;
    private final Answer answer;
    private final boolean isFluid;
    private final double buffer;
    private final List<String> broken = new ArrayList<>();

    private Laws(Result result, Finding.Answered answered) {
        this.result = result;
        this.scenario = result.scenario();
        this.answer = answered.answer();
        this.isFluid = answered.emission().orElse(Emission.FLUID) == Emission.FLUID;
        this.buffer = isFluid
                ? scenario.link().buffer()
                : Link.wholeCells(scenario.link().buffer());
    }

    /** Returns a sentence for each law that the result breaks. */
    static List<String> brokenBy(Result result) {
        if (result.finding() instanceof Finding.Unanswered none) {
            return none.failed() || DEBRIS.matcher(none.reason()).find()
                    ? List.of(none.status() + ": " + none.reason())
                    : List.of();
        }
        return new Laws(result, result.answered().orElseThrow()).check();
    }

    private List<String> check() {
        answer.notes().stream().filter(DEBRIS.asPredicate()).forEach(note -> broken.add("a note reads: " + note));
        for (Value value : answer.values()) {
            value.interval()
                    .filter(i -> i.low() < 0 || i.low() > value.value() || i.high() < value.value())
                    .ifPresent(
                            i -> broken.add(Agreement.name(value.point()) + " = " + value.value() + " has the " + i));
            answer.values().forEach(other -> ordered(value, other));
        }
        broken.addAll(new ClassLaws(answer, scenario.mix().classes()).broken());
        if (QUEUES.contains(result.method().solver().name())
                && !scenario.mix().classes().isEmpty()) {
            if (scenario.asked().isTransient()) {
                for (double time : scenario.asked().times()) {
                    distribution(point -> point.atTime(time));
                    reach(time);
                }
            } else {
                distribution(point -> point);
                balances();
            }
        }
        return broken;
    }

    private void ordered(Value value, Value other) {
        Point a = value.point();
        Point b = other.point();
        boolean isRarer = a.level().orElse(0) > b.level().orElse(0)
                || a.quantile().orElse(0) < b.quantile().orElse(0);
        if (isRarer
                && a.metric().equals(b.metric())
                && a.time().equals(b.time())
                && a.trafficClass().equals(b.trafficClass())) {
            atMost(Agreement.name(a), Range.of(value), Agreement.name(b), Range.of(other));
        }
    }

    /** The mean is the area under the tail, which ends at the buffer. */
    private void distribution(UnaryOperator<Point> when) {
        Range full = Range.of(answer, when.apply(Point.of(Metric.FULL)));
        Range mean = Range.of(answer, when.apply(Point.of(Metric.MEAN_QUEUE)));
        double below = 0;
        double above = 0;
        double lastLevel = 0;
        double lastTail = 1;
        for (Value value : answer.values()) {
            double asked = value.point().level().orElse(0);
            if (value.point().equals(when.apply(Point.of(Metric.OVERFLOW).atLevel(asked)))) {
                double level = Math.min(buffer, isFluid ? asked : Link.wholeCells(asked));
                Range tail = Range.of(value);
                if (level < buffer) {
                    atMost("full", full, Agreement.name(value.point()), tail);
                } else {
                    atMost("overflow beyond the buffer", tail, "nothing", Range.of(0));
                }
                below += (level - lastLevel) * tail.low();
                above += (level - lastLevel) * lastTail;
                lastLevel = level;
                lastTail = tail.high();
            }
        }
        equal("mean-queue", mean, "the area under the tail", new Range(below, above + (buffer - lastLevel) * lastTail));
    }

    /** A fluid queue moves no faster than its drifts. */
    private void reach(double time) {
        double start = scenario.initial().queue();
        double least = Math.max(0, start - scenario.capacity() * time - 1e-12 * start);
        double most = start + Math.max(0, scenario.mix().peakRate() - scenario.capacity()) * time;
        Range mean = Range.of(answer, Point.of(Metric.MEAN_QUEUE).atTime(time));
        equal("mean-queue at " + time, mean, "what the drifts allow", new Range(least, most));
    }

    private void balances() {
        Range accepted = steady(Metric.LOSS).complement();
        Range busy = accepted.times(Range.of(scenario.load()));
        Range notEmpty = Range.of(answer, Point.of(Metric.OVERFLOW).atLevel(0));
        atMost("the carried load", busy, "the capacity", Range.of(1));
        atMost("mean-waiting", steady(Metric.MEAN_WAITING), "mean-queue", steady(Metric.MEAN_QUEUE));
        Range little = steady(Metric.MEAN_DELAY).times(busy).times(Range.of(scenario.capacity()));
        equal("mean-queue", steady(Metric.MEAN_QUEUE), "mean-delay × carried rate", little);
        if (isFluid) {
            atMost("overflow(0)", notEmpty, "the carried load", busy);
            if (buffer > 0) {
                atMost("overload", steady(Metric.OVERLOAD), "overflow(0)", notEmpty);
            }
        } else if (Results.hasOneServer(result)) {
            equal("overflow(0)", notEmpty, "the carried load", busy);
            equal(
                    "mean-queue",
                    steady(Metric.MEAN_QUEUE),
                    "mean-waiting + carried load",
                    steady(Metric.MEAN_WAITING).plus(busy));
        }
    }

    private Range steady(Metric metric) {
        return Range.of(answer, Point.of(metric));
    }

    private void atMost(String name, Range value, String otherName, Range other) {
        if (value.isAbove(other)) {
            broken.add(name + " " + value + " is above " + otherName + " " + other);
        }
    }

    private void equal(String name, Range value, String otherName, Range other) {
        if (value.misses(other)) {
            broken.add(name + " " + value + " is not " + otherName + " " + other);
        }
    }
}
