package org.statmux.simulation.rare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.api.traffic.Emission;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.sampling.Gauge;
import org.statmux.simulation.sampling.Setting;

/** Finds the levels that the queue must reach for a value to be sampled, and how far back the way there can begin. */
final class Targets {
    /** An event with a lower exponent than this is not rare. */
    private static final double RARE = 2.5;
    /** How far the exponent may fall through the spacing of even cells, which no twist favours. */
    private static final double SPACING_ALLOWANCE = 2;
    /** By how much Chernoff's bound may exceed the tail of the delay, as a logarithm. */
    private static final double BOUND_SLACK = 8;

    private static final double CREDIBLE_SLACK = 6;
    private static final double GREATEST_LOOSENESS = 25;
    private static final double MEAN_MARGIN = 4;
    /** Values share runs unless that makes the runs of some so many times longer, or their observation shorter. */
    private static final double SHARED_HORIZONS = 4;

    private static final double SHARED_OBSERVATIONS = 6;

    private final Exponents exponents;
    private final Setting setting;
    private final boolean isTransient;
    private final double margin;
    private final double negligible;
    private final double jump;
    private final Map<Double, Exponents.Profile> profiles = new HashMap<>();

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
        this.margin = margin + looseness(setting);
        this.negligible = margin;
        this.jump = jump(setting);
    }

    /**
     * Returns by how much, as a logarithm, Chernoff's bound may exceed the truth because some class seldom sends. The
     * bound takes little notice of how seldom a burst begins, and so can hide a slower way to the level.
     */
    private static double looseness(Setting setting) {
        double rarest = setting.max(inflow -> inflow.load() > 0 ? -Math.log(inflow.load()) : 0);
        return Math.min(GREATEST_LOOSENESS, Math.max(0, rarest));
    }

    /** Returns the most that one arrival typically brings; 0 for fluids. */
    static double jump(Setting setting) {
        double batch = setting.inflows().stream()
                .flatMap(inflow -> inflow.chain().orElseThrow().sizes().stream())
                .mapToDouble(size -> Double.isFinite(size.maximum()) ? size.maximum() : size.mean())
                .max()
                .orElse(0);
        return setting.inflows().stream()
                        .anyMatch(inflow -> inflow.emission() == Emission.EVEN || inflow.emission() == Emission.SLOTTED)
                ? Math.max(batch, 1)
                : batch;
    }

    /** Returns the target, if the value is rare and importance sampling can be trusted with it. */
    Optional<Target> of(Gauge gauge) {
        List<Double> levels = new ArrayList<>();
        double horizon = 0;
        double observed = isTransient ? 0 : Double.POSITIVE_INFINITY;
        double exponent = 0;
        for (double level : levels(gauge)) {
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
        boolean suits = exponent >= RARE && Double.isFinite(horizon);
        return suits ? Optional.of(new Target(levels, horizon, setting.roundUp(observed), exponent)) : Optional.empty();
    }

    /**
     * Returns the least estimate that can be believed. At a time, one far below Chernoff's bound shows that the tilt
     * went into waking a source and then kept it on far beyond the level, so that shorter bursts were never drawn. In the
     * steady state, longer windows draw them.
     */
    double leastCredible(Gauge gauge) {
        if (!isTransient) {
            return 0;
        }
        return levels(gauge).stream()
                .mapToDouble(level -> (gauge.isProbability() ? 1 : level * gauge.scale())
                        * Math.exp(-profile(level + jump).least() - CREDIBLE_SLACK))
                .max()
                .orElse(0);
    }

    private List<Double> levels(Gauge gauge) {
        double buffer = setting.station().buffer();
        if (gauge.isOfCarriedWork() && !losesLittle()) {
            return List.of();
        } else if (gauge.point().level().isPresent()) {
            return List.of(gauge.level());
        } else if (gauge.measures(Metric.LOSS)) {
            // With no buffer every cell is lost, however seldom one comes, and plain runs show just that.
            return (isTransient || buffer == 0) && !setting.isFluid() ? List.of() : List.of(buffer);
        } else if (gauge.measures(Metric.FULL)) {
            return List.of(setting.station().countsCells() ? Math.max(0, buffer - 1) : buffer);
        } else if (gauge.measures(Metric.DELAY_QUANTILE)) {
            return levelsOfQuantile(gauge.point().quantile().orElseThrow());
        } else if (!setting.isFluid() || profile(0).least() < RARE) {
            return List.of();
        }
        // A fluid queue is above 0 whenever the link is overloaded.
        return gauge.measures(Metric.OVERLOAD) ? (isTransient ? List.of() : List.of(0.0)) : levelsOfMean();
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

    /** The levels x at which x · P(Q > x) is near its greatest. */
    private List<Double> levelsOfMean() {
        List<Exponents.Profile> ladder = ladder(2, profile(0).least() + 30);
        ToDoubleFunction<Exponents.Profile> score = profile -> Math.log(profile.level) - profile.least();
        double best = ladder.stream().mapToDouble(score).max().orElseThrow();
        return ladder.stream()
                .filter(profile -> profile.level == 0 || score.applyAsDouble(profile) > best - MEAN_MARGIN)
                .map(profile -> profile.level)
                .toList();
    }

    private List<Double> levelsOfQuantile(double share) {
        double exponent = -Math.log((1 - share) * Math.min(1, setting.load()));
        List<Exponents.Profile> ladder = ladder(Math.pow(2, 0.25), exponent + 1);
        return IntStream.range(0, ladder.size())
                .filter(i -> i + 1 == ladder.size() || ladder.get(i + 1).least() > Math.max(1, exponent - BOUND_SLACK))
                .mapToObj(i -> ladder.get(i).level)
                .toList();
    }

    /** Levels from 0 that rise by a ratio, up to the buffer or the first with this exponent. */
    private List<Exponents.Profile> ladder(double ratio, double exponent) {
        List<Exponents.Profile> ladder = new ArrayList<>(List.of(profile(0)));
        double top = Math.min(setting.station().buffer(), 1e6 * exponents.grid.length(exponents.grid.last()));
        Exponents.Profile last = ladder.get(0);
        for (double level = Math.max(jump, exponents.grid.unit() / 256);
                last.least() < exponent && last.level < top;
                level *= ratio) {
            last = profile(Math.min(level, top));
            if (last.least() < Exponents.MAX) {
                ladder.add(last);
            }
        }
        return ladder;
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
        return profiles.computeIfAbsent(level, exponents::profile);
    }
}
