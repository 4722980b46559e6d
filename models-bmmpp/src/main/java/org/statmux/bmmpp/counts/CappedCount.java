package org.statmux.bmmpp.counts;

import java.util.Arrays;
import org.statmux.numerics.linear.Matrices;

/**
 * The distribution of a count N up to a cap c, as a <em>series</em> of c + 2 numbers: P(N = k) for each k &lt; c, then
 * P(N ≥ c), then E[max(N - c, 0)]. Series can be weighted and added entry by entry, and nothing is lost at the cap. The
 * mass need not be 1.
 */
public final class CappedCount {
    private final int cap;
    private final double[] series;
    private final double[] atLeast;
    private final double[] excess;

    /** The probabilities before this index are convolved one by one; from it on, they fall by {@link #ratio}. */
    private final int head;

    private final double ratio;
    private final int greatest;

    CappedCount(double[] series, int head, double ratio) {
        this.cap = series.length - 2;
        this.series = series;
        this.atLeast = Arrays.copyOf(series, cap + 1);
        this.excess = new double[cap + 1];
        excess[cap] = series[cap + 1];
        for (int k = cap - 1; k >= 0; k--) {
            atLeast[k] += atLeast[k + 1];
            excess[k] = excess[k + 1] + atLeast[k + 1];
        }
        int last = cap;
        while (last > 0 && atLeast[last] == 0) {
            last--;
        }
        this.greatest = last;
        this.head = Math.min(head, Math.min(cap, last + 1));
        this.ratio = ratio;
    }

    /** Wraps a series, which must not change afterwards. */
    public static CappedCount of(double[] series) {
        return new CappedCount(series, series.length, 0);
    }

    /** Returns the count that is always 0. */
    public static CappedCount zero(int cap) {
        double[] series = new double[cap + 2];
        series[0] = 1;
        return of(series);
    }

    public int cap() {
        return cap;
    }

    /** Returns P(N = k) below the cap, and P(N ≥ k) at it. */
    public double probability(int k) {
        return series[k];
    }

    /** Returns P(N ≥ k); beyond the cap, where it is not known, 0. */
    public double atLeast(int k) {
        return k > cap ? 0 : atLeast[k];
    }

    /** Returns E[max(N - k, 0)] for k up to the cap. */
    public double excess(int k) {
        return excess[k];
    }

    /** Adds weight × this series to another. */
    public void addTo(double[] target, double weight) {
        Matrices.addScaled(target, weight, series);
    }

    /** Returns the distribution of this count plus an independent one; it is quick if the other is geometric. */
    public CappedCount plus(CappedCount other) {
        double[] sum = new double[cap + 2];
        other.addSum(series, 0, sum, 0);
        return of(sum);
    }

    /** Returns the distribution of the sum of independent copies. */
    public CappedCount times(long copies) {
        if (copies <= 1) {
            return copies == 0 ? zero(cap) : this;
        }
        if (ratio > 0 && copies <= cap) {
            CappedCount sum = this;
            for (long added = 1; added < copies; added++) {
                sum = sum.plus(this);
            }
            return sum;
        }
        CappedCount half = times(copies / 2);
        return copies % 2 == 0 ? half.plus(half) : half.plus(half).plus(this);
    }

    /** Adds, to the series at an offset in the target, that of this count plus the one at an offset in the source. */
    public void addSum(double[] source, int from, double[] target, int to) {
        int used = cap;
        while (used > 0 && source[from + used - 1] == 0) {
            used--;
        }
        for (int n = 0; n < head; n++) {
            double weight = series[n];
            int terms = weight == 0 ? 0 : Math.min(used, cap - n);
            for (int k = 0; k < terms; k++) {
                target[to + n + k] += weight * source[from + k];
            }
        }
        if (ratio > 0 && used > 0) {
            double running = 0;
            for (int k = head; k < cap; k++) {
                running = ratio * running + series[head] * source[from + k - head];
                // A subnormal number times the ratio may round to itself for ever.
                running = running < Double.MIN_NORMAL ? 0 : running;
                target[to + k] += running;
            }
        }
        double atCap = source[from + cap] * atLeast[0];
        double beyond = source[from + cap] * excess[0] + source[from + cap + 1] * atLeast[0];
        for (int k = cap - greatest; k < used; k++) {
            atCap += source[from + k] * atLeast[cap - k];
            beyond += source[from + k] * excess[cap - k];
        }
        target[to + cap] += atCap;
        target[to + cap + 1] += beyond;
    }
}
