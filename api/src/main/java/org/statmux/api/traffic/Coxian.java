package org.statmux.api.traffic;

import java.util.Arrays;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.PhaseType;

/**
 * A series of exponential stages that follows any distribution of a period. For ages 0 = x₀ &lt; x₁ &lt; …, stage i is
 * reached with the probability P(X &gt; xᵢ), and lasts on average as long as X then stays below xᵢ₊₁. That keeps the mean
 * and the share of the time spent at each age, and is exact for an exponential tail. A fixed period becomes an Erlang one.
 */
final class Coxian {
    /** Beyond the mean, each stage is longer than the one before by this share, and more far out. */
    private static final double GROWTH = 0.2;

    /** One exponential stage takes the ages that hold less than this share of the time, or are this many means. */
    private static final double RAREST = 1e-14;

    private static final double OLDEST = 1e7;

    private Coxian() {}

    /** Returns the longest window in which the stages follow the period's tail; infinite if they reach its end. */
    static double horizon(Distribution period) {
        double oldest = OLDEST * period.mean();
        return period.excess(oldest) < RAREST * period.mean() ? Double.POSITIVE_INFINITY : oldest / 10;
    }

    /** Returns the stages, {@code perMean} of them up to the mean. They add about 1 / perMean to the scv. */
    static PhaseType of(Distribution period, int perMean) {
        double mean = period.mean();
        double[] leaving = new double[perMean + 200];
        double[] continuing = new double[leaving.length];
        int stages = 0;
        double age = 0;
        double survival = 1;
        double excess = mean;
        while (excess > 0) {
            double width = Math.max(mean / perMean, (age - mean) * GROWTH * (1 + Math.log10(1 + age / mean) / 2));
            age = stages < perMean ? mean * (stages + 1) / perMean : age + width;
            double beyond = period.excess(age);
            boolean isLast = beyond < RAREST * mean || age > OLDEST * mean || stages + 1 == leaving.length;
            double nextExcess = isLast ? 0 : beyond;
            double nextSurvival = isLast ? 0 : period.survival(age);
            leaving[stages] = survival / (excess - nextExcess);
            continuing[stages++] = nextSurvival / survival;
            survival = nextSurvival;
            excess = nextExcess;
        }
        double[] initial = new double[stages];
        double[][] moves = new double[stages][stages];
        double[] exits = Arrays.copyOf(leaving, stages);
        initial[0] = 1;
        for (int i = 0; i + 1 < stages; i++) {
            moves[i][i + 1] = leaving[i] * continuing[i];
            exits[i] = leaving[i] * Math.max(0, 1 - continuing[i]);
        }
        return new PhaseType(initial, moves, exits);
    }
}
