package org.statmux.simulation.periods;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * H(x) = -log P(X &gt; x) as a broken line, which is quick to read both ways. Its knots are so close that the survival
 * function is right to 3 parts in 100,000 where it is not small, and a jump in it is a step a billionth wide.
 */
final class CumulativeHazard {
    private static final double TOLERANCE = 3e-5;
    private static final double NARROWEST = 1e-9;
    /** exp(-GREATEST) stands for a chance of 0. */
    private static final double GREATEST = 700;

    private static final int OCTAVES = 50;

    private final double[] ages;
    private final double[] hazards;

    /** Tabulates a survival function whose ages are of the order of this. */
    CumulativeHazard(DoubleUnaryOperator survival, double scale) {
        DoubleUnaryOperator exact = age -> Math.min(GREATEST, -Math.log(survival.applyAsDouble(age)));
        DoubleStream.Builder knots = DoubleStream.builder().add(0);
        double low = Math.scalb(scale, -OCTAVES);
        double atLow = exact.applyAsDouble(low);
        knots.add(low);
        for (int octave = -OCTAVES; octave < OCTAVES && atLow < GREATEST; octave++, low *= 2) {
            double atHigh = exact.applyAsDouble(2 * low);
            refine(exact, low, atLow, 2 * low, atHigh, knots);
            atLow = atHigh;
        }
        ages = knots.build().toArray();
        hazards = new double[ages.length];
        for (int knot = 1; knot < ages.length; knot++) {
            hazards[knot] = Math.max(hazards[knot - 1], exact.applyAsDouble(ages[knot]));
        }
    }

    private static void refine(
            DoubleUnaryOperator exact,
            double low,
            double atLow,
            double high,
            double atHigh,
            DoubleStream.Builder knots) {
        // Off centre, so that evenly spaced jumps do not pass for a line.
        double inner = low + 0.45 * (high - low);
        double atInner = atLow == atHigh ? atLow : exact.applyAsDouble(inner);
        if (high - low > NARROWEST * high
                && Math.abs(atLow + 0.45 * (atHigh - atLow) - atInner) > TOLERANCE * (1 + atLow * atLow)) {
            refine(exact, low, atLow, inner, atInner, knots);
            refine(exact, inner, atInner, high, atHigh, knots);
        } else {
            knots.add(high);
        }
    }

    double at(double age) {
        return Math.min(GREATEST, along(ages, hazards, age));
    }

    /** Returns the age at which the hazard has added up to so much. */
    double inverse(double hazard) {
        return along(hazards, ages, hazard);
    }

    /** Reads a broken line, which stays level beyond its last knot. */
    static double along(double[] from, double[] to, double at) {
        int found = Arrays.binarySearch(from, at);
        int next = -found - 1;
        if (found >= 0 || next == 0 || next == from.length) {
            return to[found >= 0 ? found : Math.min(next, from.length - 1)];
        }
        return to[next - 1] + (to[next] - to[next - 1]) * ((at - from[next - 1]) / (from[next] - from[next - 1]));
    }
}
