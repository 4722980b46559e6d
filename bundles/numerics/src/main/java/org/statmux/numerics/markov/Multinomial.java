package org.statmux.numerics.markov;

/**
 * Multinomial probabilities as logarithms, Π Poisson(kᵢ; n·pᵢ) / Poisson(n; n), in the saddle-point form of Loader
 * (2000). A difference of log-factorials would lose a digit for each factor of ten in the number of trials; this form
 * loses none.
 */
public final class Multinomial {
    private static final int STIRLING_FROM = 20;

    private Multinomial() {}

    /** Returns the logarithm of the probability of these counts, given each outcome's chance in one trial. */
    public static double logProbability(int[] counts, double[] chances) {
        long trials = 0;
        for (int count : counts) {
            trials += count;
        }
        double logarithm = -logPoisson(trials, (double) trials);
        for (int i = 0; i < counts.length; i++) {
            logarithm += logPoisson(counts[i], trials * chances[i]);
        }
        return logarithm;
    }

    /** Returns the logarithm of the Poisson probability of a count. */
    public static double logPoisson(long count, double mean) {
        if (count == 0) {
            return -mean;
        }
        if (count < STIRLING_FROM) {
            double factorial = 1;
            for (int factor = 2; factor <= count; factor++) {
                factorial *= factor;
            }
            return count * Math.log(mean) - mean - Math.log(factorial);
        }
        double n = (double) count;
        double square = 1 / (n * n);
        double stirling =
                (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square * (1.0 / 1680 - square / 1188)))) / n;
        return -stirling - deviance(n, mean) - 0.5 * Math.log(2 * Math.PI * n);
    }

    /** Returns n·ln(n/mean) + mean - n, by a series where the terms would cancel. */
    private static double deviance(double n, double mean) {
        double ratio = (n - mean) / (n + mean);
        if (Math.abs(ratio) > 0.2) {
            return n * (Math.log(n) - Math.log(mean)) + mean - n;
        }
        double sum = (n - mean) * ratio;
        double power = 2 * n * ratio;
        for (int odd = 3; odd < 27; odd += 2) {
            power *= ratio * ratio;
            sum += power / odd;
        }
        return sum;
    }
}
