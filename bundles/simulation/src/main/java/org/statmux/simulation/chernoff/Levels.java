package org.statmux.simulation.chernoff;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.statmux.simulation.sampling.Setting;

/** The levels that the queue must be driven to for a mean or a quantile, judged by their exponents. */
public final class Levels {
    /** An event with a lower exponent than this is not rare. */
    public static final double RARE = 2.5;
    /** By how much Chernoff's bound may exceed the tail of the delay, as a logarithm. */
    private static final double BOUND_SLACK = 8;

    private static final double GREATEST_LOOSENESS = 25;
    private static final double MEAN_MARGIN = 4;

    private Levels() {}

    /**
     * Returns by how much, as a logarithm, Chernoff's bound may exceed the truth because some class seldom sends. The
     * bound takes little notice of how seldom a burst begins, and so can hide a slower way to the level.
     */
    public static double looseness(Setting setting) {
        double rarest = setting.max(inflow -> inflow.load() > 0 ? -Math.log(inflow.load()) : 0);
        return Math.min(GREATEST_LOOSENESS, Math.max(0, rarest));
    }

    /** Returns 0 and the levels x at which x · P(Q > x) is near its greatest. */
    public static List<Double> ofMean(Exponents exponents) {
        List<Exponents.Profile> ladder =
                ladder(exponents, 2, exponents.profile(0).least() + 30);
        return nearBest(ladder, profile -> Math.log(profile.level) - profile.least());
    }

    /** Returns the levels among which lies a quantile of the delay of traffic with this load. */
    public static List<Double> ofQuantile(Exponents exponents, double share, double load) {
        double exponent = -Math.log((1 - share) * Math.min(1, load));
        double least = -Math.log((1 - share) * Math.min(1, exponents.setting.load())) - BOUND_SLACK;
        List<Exponents.Profile> ladder = ladder(exponents, Math.pow(2, 0.25), exponent + 1);
        return IntStream.range(0, ladder.size())
                .filter(i -> i + 1 == ladder.size() || ladder.get(i + 1).least() > Math.max(1, least))
                .mapToObj(i -> ladder.get(i).level)
                .toList();
    }

    /** Returns the first of the levels, and those whose score, a logarithm, is near the greatest. */
    public static List<Double> nearBest(List<Exponents.Profile> ladder, ToDoubleFunction<Exponents.Profile> score) {
        double best = ladder.stream().mapToDouble(score).max().orElseThrow();
        return ladder.stream()
                .filter(profile ->
                        profile.level == ladder.get(0).level || score.applyAsDouble(profile) > best - MEAN_MARGIN)
                .map(profile -> profile.level)
                .toList();
    }

    /** Levels from 0 that rise by a ratio, up to the buffer or the first with this exponent. */
    private static List<Exponents.Profile> ladder(Exponents exponents, double ratio, double exponent) {
        WindowGrid grid = exponents.grid;
        Exponents.Profile last = exponents.profile(0);
        List<Exponents.Profile> ladder = new ArrayList<>(List.of(last));
        double top = Math.min(exponents.setting.station().buffer(), 1e6 * grid.length(grid.last()));
        for (double level = Math.max(exponents.setting.jump(), grid.unit() / 256);
                last.least() < exponent && last.level < top;
                level *= ratio) {
            last = exponents.profile(Math.min(level, top));
            if (last.least() < Exponents.MAX) {
                ladder.add(last);
            }
        }
        return ladder;
    }
}
