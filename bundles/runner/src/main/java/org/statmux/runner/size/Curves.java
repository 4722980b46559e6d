package org.statmux.runner.size;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.statmux.runner.result.Finding;

/**
 * Each target's excess as a function of the value sought, laid through a sample. Its shape comes from a second sample
 * on the other side if that differs by more than their noise, else from the quick method, else from a power law.
 *
 * @param through the sample that the curves pass through
 * @param opposite the nearest sample with the other verdict
 */
record Curves(Unknown unknown, Span span, Optional<Trials> quick, Reading through, Optional<Reading> opposite) {
    private static final double TOLERANCE = 5e-4;

    /** Typical slopes of the logarithm of a loss against that of the buffer, and against that of the others. */
    private static final double BUFFER_SLOPE = 3;

    private static final double RATE_SLOPE = 15;
    private static final double FIRST_STRIDE = 0.01;
    /** The distances between the knots of the quick method's curves, as logarithms. */
    private static final double BUFFER_KNOTS = 0.15;

    private static final double RATE_KNOTS = 0.025;

    /**
     * Returns the least safe value at which every curve lies so far below 0; empty if none does.
     *
     * @param margin for each target, as a logarithm
     */
    OptionalDouble crossing(IntToDoubleFunction margin) {
        return new Boundary(
                        span,
                        value -> {
                            double worst = Double.NEGATIVE_INFINITY;
                            for (int target = 0; target < through.excess.length; target++) {
                                worst = Math.max(
                                        worst,
                                        through.excess[target] + change(target, value) + margin.applyAsDouble(target));
                            }
                            return Double.isNaN(worst) || unknown.at(value).isUnworkable()
                                    ? Double.POSITIVE_INFINITY
                                    : worst;
                        },
                        TOLERANCE)
                .from(through.value > 0 || span.whole() ? through.value : span.start(), FIRST_STRIDE)
                .meets();
    }

    /** Returns the target whose curve crosses its limit last; empty if something else than a target ends the search. */
    OptionalInt binding() {
        double value = crossing(target -> 0).orElse(through.value);
        double beyond = span.moved(value, 1 + 2 * TOLERANCE, !span.moreIsSafer());
        IntToDoubleFunction excess = target -> through.excess[target] + change(target, beyond);
        return IntStream.range(0, unknown.at(beyond).isUnworkable() ? 0 : through.excess.length)
                .boxed()
                .max(Comparator.comparingDouble(excess::applyAsDouble))
                .stream()
                .mapToInt(target -> target)
                .findFirst();
    }

    private double change(int target, double value) {
        double distance = span.safety(value) - span.safety(through.value);
        Optional<Reading> other = opposite.filter(reading -> reading.isMeasured(target)
                && through.isMeasured(target)
                && Math.abs(reading.excess[target] - through.excess[target])
                        > 2 * (reading.halfWidth(target) + through.halfWidth(target)));
        double slope = other.map(reading -> (through.excess[target] - reading.excess[target])
                        / (span.safety(reading.value) - span.safety(through.value)))
                .orElse(0.0);
        if (slope > 0) {
            return -slope * distance;
        }
        double here = quickExcess(target, through.value);
        return Double.isFinite(here)
                ? quickExcess(target, value) - here
                : -(unknown.isGentle() ? BUFFER_SLOPE : RATE_SLOPE) * distance;
    }

    /** Reads the quick method between fixed knots, so that all the crossings of a search cost it a few more trials. */
    private double quickExcess(int target, double value) {
        double spacing = unknown.isGentle() ? BUFFER_KNOTS : RATE_KNOTS;
        double knot = Math.floor(span.safety(value) / spacing);
        double[] ends = DoubleStream.of(knot, knot + 1)
                .map(step -> span.atSafety(step * spacing))
                .map(end -> span.whole() ? Math.rint(end) : end)
                .toArray();
        double share = (span.safety(value) - span.safety(ends[0])) / (span.safety(ends[1]) - span.safety(ends[0]));
        double between = (1 - share) * triedExcess(target, ends[0]) + share * triedExcess(target, ends[1]);
        return Double.isFinite(between) ? between : triedExcess(target, value);
    }

    private double triedExcess(int target, double value) {
        return quick.isPresent() && quick.get().at(value) instanceof Finding.Answered answered
                ? unknown.excesses(answered, check -> check.value().value())[target]
                : Double.POSITIVE_INFINITY;
    }
}
