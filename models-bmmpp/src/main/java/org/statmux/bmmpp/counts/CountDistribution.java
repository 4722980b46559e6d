package org.statmux.bmmpp.counts;

import org.statmux.numerics.linear.Matrices;

/**
 * A binomial (Wang 1994, eq. 3.1) or Poisson distribution, over the values whose probabilities a double can hold. It is
 * built outwards from the mode, with P(k + 1) / P(k) = odds·(N − k) / (k + 1), or mean / (k + 1).
 */
public final class CountDistribution {
    private final long first;
    private final double[] probabilities;

    /** The ratio of the probabilities of k + 1 and k is (mean + odds·(greatest - k)) / (k + 1). */
    private CountDistribution(double mean, double odds, long mode, double deviation, long greatest) {
        long width = (long) (40 * deviation) + 200;
        this.first = Math.max(0, mode - width);
        this.probabilities = new double[(int) (Math.min(greatest, mode + width) - first + 1)];
        int peak = (int) (mode - first);
        probabilities[peak] = 1;
        for (int i = peak; i + 1 < probabilities.length && probabilities[i] >= Double.MIN_NORMAL; i++) {
            probabilities[i + 1] = probabilities[i] * (rise(mean, odds, greatest, first + i) / (first + i + 1));
        }
        for (int i = peak; i > 0 && probabilities[i] >= Double.MIN_NORMAL; i--) {
            probabilities[i - 1] = probabilities[i] * ((first + i) / rise(mean, odds, greatest, first + i - 1));
        }
        Matrices.normalize(probabilities);
    }

    private static double rise(double mean, double odds, long trials, long k) {
        return mean + odds * (trials - k);
    }

    /** Returns the binomial distribution in which a trial succeeds with these odds, p / (1 - p), which may be infinite. */
    public static CountDistribution binomial(long trials, double odds) {
        double p = 1 / (1 + 1 / odds);
        long mode = Math.min(trials, (long) ((trials + 1) * p));
        return new CountDistribution(0, odds, mode, Math.sqrt(trials * p / (1 + odds)), trials);
    }

    public static CountDistribution poisson(double mean) {
        return new CountDistribution(mean, 0, (long) mean, Math.sqrt(mean), Long.MAX_VALUE);
    }

    /** Returns a value below which every probability is 0. */
    public long first() {
        return first;
    }

    /** Returns a value above which every probability is 0. */
    public long last() {
        return first + probabilities.length - 1;
    }

    public double probability(long k) {
        return k < first || k > last() ? 0 : probabilities[(int) (k - first)];
    }

    public CappedCount capped(int cap) {
        double[] series = new double[cap + 2];
        for (int i = probabilities.length - 1; i >= 0; i--) {
            long k = first + i;
            series[(int) Math.min(k, cap)] += probabilities[i];
            series[cap + 1] += Math.max(0, k - cap) * probabilities[i];
        }
        return CappedCount.of(series);
    }
}
