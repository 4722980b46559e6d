package org.statmux.simulation.traffic;

import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;

/** Random counts. */
final class Draws {
    private static final int FEW_TRIALS = 128;

    private Draws() {}

    /** Returns what {@link #trials} needs to know of a chance of success. */
    static double trialScale(double chance) {
        return chance <= 0 ? Double.POSITIVE_INFINITY : chance >= 1 ? 0 : -1 / Math.log1p(-chance);
    }

    /** Draws the number of trials up to and including the next success. */
    static double trials(double scale, SplittableRandom random) {
        return scale == Double.POSITIVE_INFINITY ? scale : 1 + Math.floor(random.nextExponential() * scale);
    }

    /** Draws the number of successes; among many trials, by inversion outwards from the likeliest number. */
    static long binomial(long trials, double chance, SplittableRandom random) {
        if (chance <= 0 || chance >= 1) {
            return chance <= 0 ? 0 : trials;
        }
        if (trials <= FEW_TRIALS) {
            long successes = 0;
            for (long trial = 0; trial < trials; trial++) {
                successes += random.nextDouble() < chance ? 1 : 0;
            }
            return successes;
        }
        long mode = Math.min(trials, (long) ((trials + 1) * chance));
        double odds = chance / (1 - chance);
        double upper = Math.exp(Gamma.logGamma(trials + 1.0)
                - Gamma.logGamma(mode + 1.0)
                - Gamma.logGamma(trials - mode + 1.0)
                + mode * Math.log(chance)
                + (trials - mode) * Math.log1p(-chance));
        double lower = upper;
        double left = random.nextDouble() - upper;
        for (long step = 1; left > 0 && upper + lower > 1e-30; step++) {
            upper *= odds * Math.max(0, trials - mode - step + 1) / (mode + step);
            lower *= Math.max(0, mode - step + 1) / (odds * (trials - mode + step));
            left -= upper + lower;
            if (left <= 0) {
                return left + lower > 0 ? mode - step : mode + step;
            }
        }
        return mode;
    }
}
