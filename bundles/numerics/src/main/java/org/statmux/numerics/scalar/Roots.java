package org.statmux.numerics.scalar;

import java.util.function.DoubleUnaryOperator;
import java.util.function.LongPredicate;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Roots of monotone functions, to the last few bits however small or large they are. */
public final class Roots {
    private static final double RELATIVE_ACCURACY = 0x1p-53;
    private static final int MAX_EVALUATIONS = 10_000;
    private static final double WIDEST_RATIO = 1e100;

    private Roots() {}

    /**
     * Returns where a function changes sign. The ends may be many orders of magnitude apart, and the function may be
     * infinite, as at a pole.
     *
     * @throws IllegalArgumentException if the function has the same sign at both ends, or is NaN
     */
    public static double between(DoubleUnaryOperator function, double low, double high) {
        return refine(function, low, valueOf(function, low), high, valueOf(function, high));
    }

    /**
     * Returns the root above 0 of a rising function, searching outwards from a guess.
     *
     * @param guess above 0; a good one saves evaluations
     * @return the root; 0 if the function is positive throughout, and infinity if it is negative throughout
     * @throws IllegalArgumentException if the function is NaN
     */
    public static double ofRising(DoubleUnaryOperator function, double guess) {
        double near = Math.min(Math.max(guess, Double.MIN_NORMAL), Double.MAX_VALUE);
        double atNear = valueOf(function, near);
        boolean upwards = atNear < 0;
        for (double step = 2; atNear != 0; step *= step) {
            double far = upwards ? Math.min(near * step, Double.MAX_VALUE) : Math.max(near / step, Double.MIN_NORMAL);
            if (far == near) {
                return upwards ? Double.POSITIVE_INFINITY : 0;
            }
            double atFar = valueOf(function, far);
            if (Math.signum(atFar) != Math.signum(atNear)) {
                return upwards
                        ? refine(function, near, atNear, far, atFar)
                        : refine(function, far, atFar, near, atNear);
            }
            near = far;
            atNear = atFar;
        }
        return near;
    }

    /** Returns the least whole number in [low, high) from which a test holds, by bisection; high if there is none. */
    public static long least(long low, long high, LongPredicate holds) {
        while (low < high) {
            long middle = low + (high - low) / 2;
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return high;
    }

    private static double refine(DoubleUnaryOperator function, double low, double atLow, double high, double atHigh) {
        if (!(low <= high) || Math.signum(atLow) * Math.signum(atHigh) > 0) {
            throw new IllegalArgumentException("no change of sign between " + low + " and " + high);
        }
        // Brent's method halves widths, not exponents, and interpolates only between finite values.
        while (atLow != 0 && atHigh != 0 && !(withinRatio(low, high, 2) && withinRatio(atLow, -atHigh, WIDEST_RATIO))) {
            double middle = middleDouble(low, high);
            if (middle == low || middle == high) {
                break;
            }
            double atMiddle = valueOf(function, middle);
            if (Math.signum(atMiddle) == Math.signum(atLow)) {
                low = middle;
                atLow = atMiddle;
            } else {
                high = middle;
                atHigh = atMiddle;
            }
        }
        if (atLow == 0 || atHigh == 0 || Math.nextUp(low) >= high) {
            return Math.abs(atLow) <= Math.abs(atHigh) ? low : high;
        }
        return brent(function, low, atLow, high, atHigh);
    }

    private static double brent(DoubleUnaryOperator function, double low, double atLow, double high, double atHigh) {
        // The library tests signs by products, which underflow unless the values are scaled.
        double scale = Math.abs(atLow);
        return new BrentSolver(RELATIVE_ACCURACY, Double.MIN_VALUE, 0)
                .solve(
                        MAX_EVALUATIONS,
                        x -> (x == low ? atLow : x == high ? atHigh : valueOf(function, x)) / scale,
                        low,
                        high);
    }

    private static boolean withinRatio(double first, double second, double ratio) {
        return first / second <= ratio && first / second >= 1 / ratio;
    }

    /** Returns the double with as many doubles between it and either end; 0 if the ends differ in sign. */
    private static double middleDouble(double low, double high) {
        if (low < 0) {
            return high > 0 ? 0 : -middleDouble(-high, -low);
        }
        return Double.longBitsToDouble((Double.doubleToLongBits(Math.abs(low)) + Double.doubleToLongBits(high)) >>> 1);
    }

    private static double valueOf(DoubleUnaryOperator function, double x) {
        double value = function.applyAsDouble(x);
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("the function has no value at " + x);
        }
        return value;
    }
}
