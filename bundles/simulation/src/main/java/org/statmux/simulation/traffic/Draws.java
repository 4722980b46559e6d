package org.statmux.simulation.traffic;

import java.util.SplittableRandom;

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

    /** Draws the number of successes. */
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
        return new Binomial(trials, chance).draw(random);
    }
}
