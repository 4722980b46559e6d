package org.statmux.runner.size;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Labels;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.solve.DefaultLevels;
import org.statmux.runner.units.Units;

/** The quantity that a search varies, and where to start looking for it. */
public record Unknown(Goal goal, Scenario scenario) {
    private static final double FIRST_LOAD = 0.7;
    private static final double LIGHT_LOAD = 0.25;
    private static final double WIDEST = 1e9;
    private static final int FEW_DIGITS = 4;

    /** Returns scenarios like those that the search will try, for choosing a method. */
    public List<Scenario> typical() {
        double start = span().start();
        if (isCapacity()) {
            // A fluid costs most near half its peak rate, where overload and underload have equally many states.
            double ample = Math.min(
                    scenario.mix().meanRate() / LIGHT_LOAD, scenario.mix().peakRate() / 2);
            return ample > start ? List.of(at(start), at(ample)) : List.of(at(start));
        }
        return isCount() ? List.of(at(start), at(Math.max(start, Math.floor(countAtLoad(0.95))))) : List.of(at(start));
    }

    /** Returns whether more is wanted at the value found than the targets' own values. */
    boolean asksMore() {
        return !scenario.asked().metrics().isEmpty() || scenario.asked().perClass();
    }

    boolean isCapacity() {
        return goal.metric().equals(Goal.CAPACITY);
    }

    boolean isBuffer() {
        return goal.metric().equals(Goal.BUFFER);
    }

    boolean isCount() {
        return goal.metric().equals(Goal.COUNT);
    }

    Scenario at(double value) {
        if (isCapacity()) {
            return scenario.withLink(0, link -> link.withCapacity(value));
        }
        return isBuffer()
                ? scenario.withLink(0, link -> link.withBuffer(Amount.ofWork(value)))
                : scenario.withCount(goal.source(), (int) value);
    }

    Span span() {
        if (isCapacity()) {
            double mean = scenario.mix().meanRate();
            double peak = scenario.mix().peakRate();
            double start =
                    mean == 0 ? 1 : Math.min(mean / FIRST_LOAD, peak > mean ? (mean + peak) / 2 : Double.MAX_VALUE);
            return new Span(
                    start, start / WIDEST, Math.max(start * WIDEST, Double.isFinite(peak) ? peak : 0), false, true);
        }
        if (isBuffer()) {
            double start = DefaultLevels.reach(scenario);
            return new Span(start, 0, start * WIDEST, false, true);
        }
        return new Span(Math.max(1, Math.floor(countAtLoad(FIRST_LOAD))), 0, SourceEntry.MAX_COUNT, true, false);
    }

    /** Returns the targets that the value can help to meet. A larger buffer loses less, but only adds to the delay. */
    List<Target> helped() {
        return goal.targets().stream()
                .filter(target -> !isBuffer()
                        || !Metric.STANDARD.contains(target.metric())
                        || target.isUpper()
                                == (target.metric().equals(Metric.LOSS)
                                        || target.metric().equals(Metric.FULL)))
                .toList();
    }

    /** Returns the targets of the search, and then these. */
    public List<Target> targetsWith(List<Target> requirements) {
        return Stream.concat(goal.targets().stream(), requirements.stream()).toList();
    }

    /** Returns, for each target that the value helps, the logarithm of the factor by which this end of its check misses. */
    double[] excesses(Finding.Answered answered, ToDoubleFunction<Check> end) {
        List<Target> helped = helped();
        return answered.checks().stream()
                .filter(check -> helped.contains(check.target()))
                .mapToDouble(check -> -Math.log(check.marginOf(end.applyAsDouble(check))))
                .toArray();
    }

    /** Returns whether the buffer is counted in whole cells by the method that gave this finding. */
    boolean isWholeBuffer(Finding finding) {
        return isBuffer()
                && scenario.units().work().isCell()
                && finding instanceof Finding.Answered answered
                && answered.emission()
                        .filter(emission -> emission != Emission.FLUID)
                        .isPresent();
    }

    /** Rounds a count down, and else to a few digits, giving the very number that a user gets who types them. */
    double rounded(double value, RoundingMode mode) {
        MathContext digits = new MathContext(FEW_DIGITS, mode);
        Units units = scenario.units();
        if (isCount() || value == 0) {
            return Math.floor(value);
        }
        return isCapacity() ? units.roundCapacity(value, digits) : units.roundWork(value, digits);
    }

    /** Returns the smallest rate above 0 of any source's state: a method with slots may need a multiple of it. */
    OptionalDouble rateQuantum() {
        return scenario.mix().classes().stream()
                .flatMap(sources -> sources.traffic().faithfulView(RenewalKernel.class).stream())
                .flatMapToDouble(kernel -> Arrays.stream(kernel.rates()))
                .filter(rate -> rate > 0)
                .min();
    }

    String show(double value) {
        return Labels.value(Point.of(goal.metric()).has(value), scenario.units());
    }

    private double countAtLoad(double load) {
        double others = scenario.withCount(goal.source(), 0).mix().meanRate();
        double each = scenario.sources().get(goal.source()).traffic().meanRate();
        return each == 0 ? 1 : Math.min(SourceEntry.MAX_COUNT, (scenario.capacity() - others) * load / each);
    }
}
