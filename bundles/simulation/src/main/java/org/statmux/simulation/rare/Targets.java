package org.statmux.simulation.rare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.Levels;
import org.statmux.simulation.chernoff.WindowGrid;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.Setting;

/** Finds the levels that the queue must reach for a value to be sampled, and how far back the way there can begin. */
final class Targets {
    /** How far the exponent may fall through the spacing of even cells, which no twist favours. */
    private static final double SPACING_ALLOWANCE = 2;

    private static final double CREDIBLE_SLACK = 6;
    /** Values share runs unless that makes the runs of some so many times longer, or their observation shorter. */
    private static final double SHARED_HORIZONS = 4;

    private static final double SHARED_OBSERVATIONS = 6;

    private final Exponents exponents;
    private final Setting setting;
    private final boolean isTransient;
    private final double margin;
    private final double negligible;
    private final double jump;

    /**
     * What to sample for one value.
     *
     * @param levels the levels to drive the queue to
     * @param horizon how long before the observation a run must start
     * @param observed for how long the end of a run can be observed
     * @param exponent the greatest exponent of the levels
     */
    record Target(List<Double> levels, double horizon, double observed, double exponent) {
        /** Returns whether the runs for another target, with a horizon at least as long, would serve this one well. */
        boolean canShare(Target longer) {
            return horizon * SHARED_HORIZONS >= longer.horizon && observed * SHARED_OBSERVATIONS >= longer.observed;
        }

        Target and(Target other) {
            return new Target(
                    Stream.concat(levels.stream(), other.levels.stream()).toList(),
                    Math.max(horizon, other.horizon),
                    Math.min(observed, other.observed),
                    Math.max(exponent, other.exponent));
        }
    }

    /**
     * Creates the finder.
     *
     * @param margin windows whose exponents are this far above the least are left out of the steady state
     */
    Targets(Exponents exponents, boolean isTransient, double margin) {
        this.exponents = exponents;
        this.setting = exponents.setting;
        this.isTransient = isTransient;
        this.margin = margin + Levels.looseness(setting);
        this.negligible = margin;
        this.jump = setting.jump();
    }

    /** Returns the target, if the value is rare and importance sampling can be trusted with it. */
    Optional<Target> of(RatioEstimator estimator) {
        List<Double> levels = new ArrayList<>();
        double horizon = 0;
        double observed = isTransient ? 0 : Double.POSITIVE_INFINITY;
        double exponent = 0;
        for (double level : levels(estimator)) {
            Exponents.Profile profile = profile(level);
            // Work comes in lumps, so passing a level may be as hard as passing the next lump above it.
            Exponents.Profile passed = profile(level + jump);
            if (profile.least() >= Exponents.MAX || dependsOnSpacing(profile)) {
                return Optional.empty();
            }
            Exponents.Profile hardest = passed.least() < Exponents.MAX ? passed : profile;
            levels.addAll(List.of(level, hardest.level));
            horizon = Math.max(horizon, Math.max(horizon(profile, hardest.least()), horizon(hardest, hardest.least())));
            observed = Math.min(observed, observedTime(hardest));
            exponent = Math.max(exponent, hardest.least());
        }
        boolean suits = exponent >= Levels.RARE && Double.isFinite(horizon);
        return suits ? Optional.of(new Target(levels, horizon, setting.roundUp(observed), exponent)) : Optional.empty();
    }

    /**
     * Returns the least estimate that can be believed. At a time, one far below Chernoff's bound shows that the tilt
     * went into waking a source and then kept it on far beyond the level, so that shorter bursts were never drawn. In the
     * steady state, longer windows draw them.
     */
    double leastCredible(RatioEstimator estimator) {
        if (!isTransient) {
            return 0;
        }
        return levels(estimator).stream()
                .mapToDouble(level -> (estimator.isProbability() ? 1 : level * estimator.scale())
                        * Math.exp(-profile(level + jump).least() - CREDIBLE_SLACK))
                .max()
                .orElse(0);
    }

    private List<Double> levels(RatioEstimator estimator) {
        double buffer = setting.station().buffer();
        if (estimator.isOfCarriedWork() && !losesLittle()) {
            return List.of();
        } else if (estimator.point().level().isPresent()) {
            return List.of(estimator.level());
        } else if (estimator.measures(Metric.LOSS)) {
            // With no buffer every cell is lost, however seldom one comes, and plain runs show just that.
            return (isTransient || buffer == 0) && !setting.isFluid() ? List.of() : List.of(buffer);
        } else if (estimator.measures(Metric.FULL)) {
            return List.of(setting.station().countsCells() ? Math.max(0, buffer - 1) : buffer);
        } else if (estimator.measures(Metric.DELAY_QUANTILE)) {
            return Levels.ofQuantile(exponents, estimator.point().quantile().orElseThrow(), setting.loadOf(estimator));
        }
        boolean isRareMean = !estimator.measures(Metric.OVERLOAD)
                && setting.isFluid()
                && profile(0).least() >= Levels.RARE;
        return isRareMean ? Levels.ofMean(exponents) : List.of();
    }

    /**
     * Only the offered work is known without sampling, so it must stand for the carried. The loss is at most
     * P(Q &gt; buffer) / load, which at a low load can be large however seldom the buffer fills.
     */
    private boolean losesLittle() {
        Station station = setting.station();
        return !Double.isFinite(station.buffer())
                || profile(Math.max(0, station.buffer() - (station.dropsWhole() ? jump : 0)))
                                .least()
                        > negligible - Math.log(setting.load());
    }

    private double horizon(Exponents.Profile profile, double least) {
        WindowGrid grid = exponents.grid;
        if (isTransient) {
            return grid.length(grid.last());
        }
        int window = grid.last();
        while (window > profile.likeliest && profile.exponents[window] > least + margin) {
            window--;
        }
        return window == grid.last() ? Double.POSITIVE_INFINITY : grid.length(window + 1);
    }

    /** A time in which the queue changes too little for the tilt to notice. */
    private double observedTime(Exponents.Profile profile) {
        double theta = exponents.tilt(profile.tilts[profile.likeliest]).theta;
        double window = Math.max(exponents.grid.length(profile.likeliest), jump);
        return Math.min(0.5 / (theta * Math.abs(1 - setting.load())), window / 4);
    }

    /** A copy's cells differ from its fluid by less than one, with a variance of about 1/6. */
    private boolean dependsOnSpacing(Exponents.Profile profile) {
        double copies = setting.sum(inflow -> inflow.sendsEvenCells() ? (double) inflow.copies() : 0);
        double share = setting.sum(inflow -> inflow.sendsEvenCells() ? inflow.load() : 0) / setting.load();
        return copies > 0
                && exponents
                                .noisyProfile(profile.level, length -> Math.min(share * length, copies / 6))
                                .least()
                        < profile.least() - SPACING_ALLOWANCE;
    }

    private Exponents.Profile profile(double level) {
        return exponents.profile(level);
    }
}
