package org.statmux.simulation.backward;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.statmux.simulation.chernoff.Exponents;

/**
 * The fluids that make most of a run's events and little of its chance, such as calls beside backups that fill a large
 * buffer. They are left untilted, so they are stationary, and many runs can start along one {@link BackgroundPath} of
 * them. Each run still has the sources' own law; the lanes, from which the intervals come, share nothing.
 *
 * <p>Leaving out a class's tilt multiplies the second moment of the weights by exp(v), with v = Λ(2θ, t) - 2Λ(θ, t). If
 * a run of the other classes costs c and has the relative variance V, and the background costs n in a window t, then
 * runs that start s apart have a cost times variance of about exp(v) · (c + n·s/t) · (V + v·t/s).
 *
 * @param classes the indices of the classes
 * @param load their mean flow
 * @param eventRate their changes of state in a unit of time
 * @param stride the time s between the starts of two runs
 */
record Background(BitSet classes, double load, double eventRate, double stride) {
    /** The effort of a run besides its events. */
    private static final double EFFORT_OF_RUN = 150;
    /** The share of a window that a run lasts on average, since many end at once. */
    private static final double MEAN_LENGTH = 0.4;

    private static final double LEAST_GAIN = 1.5;

    private record Candidate(int index, double variance, double effortRate) {}

    /** Returns the background with the least cost times variance; empty if none gains much. */
    static Optional<Background> choose(Steering steering, Ladder ladder) {
        Exponents exponents = steering.exponents;
        States states = steering.states;
        double window = exponents.grid.length(exponents.profile(ladder.aims().get(0)).likeliest);
        double all = 0;
        for (int chain = 0; chain < states.chains.size(); chain++) {
            all += window * TiltedSources.effortRate(states, chain);
        }
        // A path that is skipped over does not show the queue's greatest height, which batches and means need.
        if (!exponents.setting.isFluid()
                || ladder.floor() < exponents.setting.station().buffer()
                || MEAN_LENGTH * all < LEAST_GAIN * EFFORT_OF_RUN) {
            return Optional.empty();
        }
        Optional<Background> best = Optional.empty();
        double least = BackwardSampling.RELATIVE_VARIANCE * MEAN_LENGTH * all / LEAST_GAIN;
        BitSet classes = new BitSet();
        double variance = 0;
        double effort = 0;
        double load = 0;
        double eventRate = 0;
        for (Candidate candidate : candidates(steering, ladder)) {
            classes.set(candidate.index);
            variance += candidate.variance;
            effort += window * candidate.effortRate;
            load += exponents.setting.inflows().get(candidate.index).load();
            eventRate += states.chains.get(candidate.index).moveRate();
            double run = EFFORT_OF_RUN + MEAN_LENGTH * (all - effort);
            // A stride that costs a fraction of a run is as good as free, and gives each run a start of its own.
            double share =
                    Math.max(run / 4, Math.sqrt(run * variance * effort / BackwardSampling.RELATIVE_VARIANCE)) / effort;
            double cost = Math.exp(variance)
                    * (run + effort * share)
                    * (BackwardSampling.RELATIVE_VARIANCE + variance / share);
            if (cost < least && BackgroundPath.canHold(eventRate * window)) {
                least = cost;
                best = Optional.of(new Background((BitSet) classes.clone(), load, eventRate, share * window));
            }
        }
        return best;
    }

    /** Returns the classes that change, those with the least variance for their effort first. */
    private static List<Candidate> candidates(Steering steering, Ladder ladder) {
        List<Candidate> candidates = new ArrayList<>();
        for (int chain = 0; chain < steering.states.chains.size(); chain++) {
            double effortRate = TiltedSources.effortRate(steering.states, chain);
            double variance = 0;
            for (double level : ladder.aims()) {
                variance = Math.max(variance, variance(steering.exponents, chain, level));
            }
            if (effortRate > 0 && Double.isFinite(variance)) {
                candidates.add(new Candidate(chain, variance, effortRate));
            }
        }
        candidates.sort(Comparator.comparingDouble(candidate -> candidate.variance / candidate.effortRate));
        return candidates;
    }

    /** Averages exp(v) over the ways to a level, since a class that is idle in the likeliest may make another. */
    private static double variance(Exponents exponents, int chain, double level) {
        Exponents.Profile profile = exponents.profile(level);
        double sight = WindowMixture.sight(exponents, profile);
        double sum = 0;
        double weights = 0;
        for (int window = 1; window <= exponents.grid.last() && Double.isFinite(sum); window++) {
            if (profile.exponents[window] <= sight) {
                double theta = exponents.tilt(profile.tilts[window]).theta;
                double weight = Math.exp(profile.least() - profile.exponents[window]);
                sum += weight
                        * Math.exp(exponents.cumulant(2 * theta, chain, window)
                                - 2 * exponents.cumulant(theta, chain, window));
                weights += weight;
            }
        }
        return Math.max(0, Math.log(sum / weights));
    }
}
