package org.statmux.simulation.backward;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.queue.Metric;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.Levels;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.Setting;

/** Sorts values into groups that share their runs, and finds the levels for each. */
record Ladders(Exponents exponents) {
    /** Levels whose exponents differ by less than this are served by the same tilts. */
    private static final double SAME_TILTS = 1.5;
    /** The same for the same runs. */
    private static final double SAME_RUNS = 5;

    private static final int MOST_RUNGS = 40;

    /** Returns the groups: loss, the means, the quantiles, and overflow at levels that are about as rare. */
    List<List<RatioEstimator>> groups(Collection<RatioEstimator> estimators) {
        List<List<RatioEstimator>> groups = new ArrayList<>();
        groups.add(estimators.stream().filter(exponents.setting::needsFullFlow).toList());
        for (List<Metric> kind : List.of(
                List.of(Metric.LOSS, Metric.FULL),
                List.of(Metric.MEAN_QUEUE, Metric.MEAN_WAITING, Metric.MEAN_DELAY),
                List.of(Metric.DELAY_QUANTILE))) {
            groups.add(estimators.stream()
                    .filter(estimator ->
                            kind.contains(estimator.point().metric()) && !exponents.setting.needsFullFlow(estimator))
                    .toList());
        }
        double first = Double.NEGATIVE_INFINITY;
        for (RatioEstimator estimator : estimators.stream()
                .filter(estimator -> estimator.measures(Metric.OVERFLOW))
                .sorted(Comparator.comparingDouble(RatioEstimator::level))
                .toList()) {
            double exponent = exponent(estimator.level());
            if (exponent > first + SAME_RUNS || (exponent >= Levels.RARE && first < Levels.RARE)) {
                first = exponent;
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(estimator);
        }
        groups.removeIf(List::isEmpty);
        return groups;
    }

    /** Returns the exponent of the event without which a group's values would be 0. */
    double rarity(List<RatioEstimator> group) {
        RatioEstimator first = group.get(0);
        boolean isOfTop = first.measures(Metric.LOSS) || first.measures(Metric.FULL);
        return exponents.setting.needsFullFlow(first)
                ? Double.POSITIVE_INFINITY
                : exponent(
                        isOfTop
                                ? exponents.setting.station().buffer()
                                : first.measures(Metric.OVERFLOW) ? first.level() : 0);
    }

    Ladder of(List<RatioEstimator> group) {
        RatioEstimator first = group.get(0);
        if (first.measures(Metric.OVERFLOW)) {
            return ofOverflow(group);
        } else if (exponents.setting.needsFullFlow(first)) {
            double buffer = exponents.setting.station().buffer();
            return new Ladder(List.of(buffer), List.of(), List.of(), buffer, false, true);
        } else if (first.measures(Metric.LOSS) || first.measures(Metric.FULL)) {
            return ofLoss();
        }
        TreeSet<Double> levels = new TreeSet<>();
        if (first.measures(Metric.DELAY_QUANTILE)) {
            group.forEach(estimator -> levels.addAll(Levels.ofQuantile(
                    exponents, estimator.point().quantile().orElseThrow(), exponents.setting.loadOf(estimator))));
        } else {
            levels.addAll(Levels.ofMean(exponents));
        }
        List<Double> aims = spaced(levels);
        return new Ladder(aims, below(aims), List.of(), 0, true, false);
    }

    /** Levels that whole cells round to the same one share a passage, but each has its own sum. */
    private Ladder ofOverflow(List<RatioEstimator> group) {
        List<Double> rungs = group.stream().map(RatioEstimator::level).toList();
        return new Ladder(
                spaced(new TreeSet<>(rungs)),
                rungs,
                group.stream().map(RatioEstimator::numerator).toList(),
                Double.POSITIVE_INFINITY,
                false,
                false);
    }

    /** A fluid is lost only at the top, and a batch from as far below it as it is large. */
    private Ladder ofLoss() {
        Setting setting = exponents.setting;
        double buffer = setting.station().buffer();
        TreeMap<Double, Exponents.Profile> below = new TreeMap<>();
        List<Distribution> sizes = setting.chains().stream()
                .flatMap(chain -> chain.sizes().stream())
                .toList();
        double floor = Math.max(
                0,
                buffer - sizes.stream().mapToDouble(Distribution::maximum).max().orElse(0));
        Exponents.Profile top = exponents.profile(buffer);
        double step = Math.max(SAME_TILTS / exponents.tilt(top.tilts[top.likeliest]).theta, setting.jump());
        DoubleStream.iterate(buffer - step, level -> level - step)
                .limit(MOST_RUNGS)
                .filter(level -> level > floor && level < buffer)
                .forEach(level -> below.put(level, exponents.profile(level)));
        List<Exponents.Profile> ladder = new ArrayList<>(List.of(top));
        ladder.addAll(below.values());
        List<Double> aims = Levels.nearBest(
                ladder,
                profile -> Math.log(sizes.stream()
                                .mapToDouble(size -> size.survival(buffer - profile.level))
                                .max()
                                .orElse(1))
                        - profile.least());
        return new Ladder(spaced(new TreeSet<>(aims)), below(aims), List.of(), floor, false, false);
    }

    private List<Double> below(List<Double> levels) {
        return levels.stream()
                .filter(level -> level < exponents.setting.station().buffer())
                .sorted()
                .toList();
    }

    /** Returns the highest level, and those below it that need other tilts or much shorter windows. */
    private List<Double> spaced(TreeSet<Double> levels) {
        List<Double> spaced = new ArrayList<>();
        for (double level : levels.descendingSet()) {
            if (spaced.isEmpty()
                    || isApart(exponents.profile(spaced.get(spaced.size() - 1)), exponents.profile(level))) {
                spaced.add(level);
            }
        }
        return spaced;
    }

    private boolean isApart(Exponents.Profile higher, Exponents.Profile lower) {
        return higher.least() - lower.least() >= SAME_TILTS
                || higher.exponents[lower.likeliest] - lower.least() >= SAME_RUNS;
    }

    private double exponent(double level) {
        return exponents.profile(level).least();
    }
}
