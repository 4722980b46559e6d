package org.statmux.simulation.traffic;

import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;

/** Draws a number of successes by inversion outwards from the likeliest number. */
final class Binomial {
    private final long trials;
    private final long mode;
    private final double odds;
    private final double atMode;

    Binomial(long trials, double chance) {
        this.trials = trials;
        this.mode = Math.min(trials, (long) ((trials + 1) * chance));
        this.odds = chance / (1 - chance);
        this.atMode = chance <= 0 || chance >= 1
                ? 1
                : Math.exp(Gamma.logGamma(trials + 1.0)
                        - Gamma.logGamma(mode + 1.0)
                        - Gamma.logGamma(trials - mode + 1.0)
                        + mode * Math.log(chance)
                        + (trials - mode) * Math.log1p(-chance));
    }

    long draw(SplittableRandom random) {
        double upper = atMode;
        double lower = atMode;
        double left = random.nextDouble() - atMode;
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
