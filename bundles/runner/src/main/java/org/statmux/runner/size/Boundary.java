package org.statmux.runner.size;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Finds where a function crosses from meeting a target to missing it. The function gives the logarithm of the factor by
 * which the target is missed: 0 or less where it is met, and infinite where there is no number.
 */
final class Boundary {
    private static final int LOOK_AHEAD = 24;
    private static final int HALVINGS_BEFORE_SILENCE = 5;
    private static final double LOOK_STEP = 1.005;

    /**
     * Two neighbouring values. At the end of the span, one of them is missing.
     *
     * @param meets the value that meets the target
     * @param misses the value that misses it
     */
    record Crossing(OptionalDouble meets, OptionalDouble misses) {}

    private final Span span;
    private final DoubleUnaryOperator excess;
    private final double tolerance;

    Boundary(Span span, DoubleUnaryOperator excess, double tolerance) {
        this.span = span;
        this.excess = excess;
        this.tolerance = tolerance;
    }

    /** Walks from a value in widening strides until the verdict changes, and then closes in. */
    Crossing from(double start, double firstStride) {
        boolean met = meets(start);
        boolean up = met != span.moreIsSafer();
        double here = start;
        for (double stride = firstStride; ; stride *= 1.8) {
            double next = span.moved(here, 1 + stride, up);
            if (next == here) {
                OptionalDouble end = OptionalDouble.of(here);
                return met ? new Crossing(end, OptionalDouble.empty()) : new Crossing(OptionalDouble.empty(), end);
            }
            if (meets(next) != met) {
                return met ? close(here, next) : close(next, here);
            }
            Optional<Crossing> skipped = met ? Optional.empty() : beforeSilence(here, next);
            if (skipped.isPresent()) {
                return skipped.get();
            }
            here = next;
        }
    }

    /** Looks past a crossing for values that meet the target again, as an answer that moves in steps can. */
    Crossing furthest(Crossing first) {
        Crossing crossing = first;
        while (crossing.meets().isPresent() && crossing.misses().isPresent()) {
            double[] ahead = DoubleStream.iterate(
                            crossing.misses().getAsDouble(), x -> span.moved(x, LOOK_STEP, !span.moreIsSafer()))
                    .limit(LOOK_AHEAD + 1)
                    .filter(this::meets)
                    .toArray();
            if (ahead.length == 0) {
                break;
            }
            crossing = from(ahead[ahead.length - 1], LOOK_STEP - 1);
        }
        return crossing;
    }

    /** A stride may pass over every value that meets the target, to one that the method has no number for. */
    private Optional<Crossing> beforeSilence(double missing, double silent) {
        double near = missing;
        double far = silent;
        for (int halving = 0; halving < HALVINGS_BEFORE_SILENCE && hasNumber(near) && !hasNumber(far); halving++) {
            double middle = span.whole() ? Math.rint((near + far) / 2) : (near + far) / 2;
            if (meets(middle)) {
                return Optional.of(close(middle, near));
            }
            near = hasNumber(middle) ? middle : near;
            far = hasNumber(middle) ? far : middle;
        }
        return Optional.empty();
    }

    private boolean hasNumber(double value) {
        return excess.applyAsDouble(value) < Double.POSITIVE_INFINITY;
    }

    /** False position with the Illinois rule, and a bisection whenever three steps have not halved the gap. */
    private Crossing close(double meeting, double missing) {
        double good = meeting;
        double bad = missing;
        double atGood = excess.applyAsDouble(good);
        double atBad = excess.applyAsDouble(bad);
        double earlierGap = Double.POSITIVE_INFINITY;
        boolean lastMet = false;
        for (int step = 0; ; step++) {
            double gap = Math.abs(bad - good);
            double resolution = span.whole() ? 1 : tolerance * Math.max(Math.max(good, bad), span.start() * 1e-9);
            if (gap <= resolution) {
                return new Crossing(OptionalDouble.of(good), OptionalDouble.of(bad));
            }
            boolean stalled = step % 3 == 0 && gap > earlierGap / 2;
            earlierGap = step % 3 == 0 ? gap : earlierGap;
            double share =
                    stalled || !Double.isFinite(atGood - atBad) || atGood == atBad ? 0.5 : atGood / (atGood - atBad);
            double edge = Math.min(0.5, (span.whole() ? 1 : resolution / 2) / gap);
            double trial = good + (bad - good) * Math.max(edge, Math.min(1 - edge, share));
            trial = span.whole() ? Math.rint(trial) : trial;
            double atTrial = excess.applyAsDouble(trial);
            boolean met = atTrial <= 0;
            double damping = step > 0 && met == lastMet ? 0.5 : 1;
            good = met ? trial : good;
            bad = met ? bad : trial;
            atGood = met ? atTrial : atGood * damping;
            atBad = met ? atBad * damping : atTrial;
            lastMet = met;
        }
    }

    private boolean meets(double value) {
        return excess.applyAsDouble(value) <= 0;
    }
}
