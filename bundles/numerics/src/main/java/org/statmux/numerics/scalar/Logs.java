package org.statmux.numerics.scalar;

/** Sums of numbers that are held as natural logarithms; minus infinity stands for 0. */
public final class Logs {
    private Logs() {}

    /** Returns log(exp(first) + exp(second)). */
    public static double sum(double first, double second) {
        double largest = Math.max(first, second);
        return Double.isInfinite(largest) ? largest : largest + Math.log1p(Math.exp(Math.min(first, second) - largest));
    }

    /** Returns the logarithm of the sum of exp(term); minus infinity if there are no terms. */
    public static double sum(double[] terms) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double term : terms) {
            largest = Math.max(largest, term);
        }
        if (Double.isInfinite(largest)) {
            return largest;
        }
        double scaled = 0;
        for (double term : terms) {
            scaled += Math.exp(term - largest);
        }
        return largest + Math.log(scaled);
    }
}
