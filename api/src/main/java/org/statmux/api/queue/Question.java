package org.statmux.api.queue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a solver is asked: each metric at each of its levels or quantiles, and at each time. Start from {@link #of}.
 *
 * @param metrics the metrics
 * @param levels amounts of work, in rising order
 * @param quantiles shares between 0 and 1, in rising order
 * @param times seconds from the initial state, 0 or more, in rising order; empty for the steady state
 * @param initial the state at time 0
 * @param limits for some points, the limit that the value will only be compared with; an estimate need not be refined
 *     once its interval lies well clear of it
 * @param breakdown the classes whose own values are wanted; none unless the method lists {@link
 *     org.statmux.api.Feature#CLASSES}
 * @param plan how far to sample; empty unless the solver lists {@link org.statmux.api.Feature#SAMPLING_PLAN}
 */
public record Question(
        List<Metric> metrics,
        List<Double> levels,
        List<Double> quantiles,
        List<Double> times,
        Initial initial,
        Map<Point, Double> limits,
        Breakdown breakdown,
        Optional<SamplingPlan> plan) {
    public Question {
        metrics = metrics.stream().distinct().toList();
        levels = rising(levels);
        quantiles = rising(quantiles);
        times = rising(times);
        limits = Map.copyOf(limits);
    }

    /** Creates a question about totals, with no plan. */
    public Question(
            List<Metric> metrics,
            List<Double> levels,
            List<Double> quantiles,
            List<Double> times,
            Initial initial,
            Map<Point, Double> limits) {
        this(metrics, levels, quantiles, times, initial, limits, Breakdown.NONE, Optional.empty());
    }

    /** Returns a question about the steady state, with no levels or quantiles yet. */
    public static Question of(Metric... metrics) {
        return new Question(List.of(metrics), List.of(), List.of(), List.of(), Initial.EMPTY, Map.of());
    }

    public Question withMetrics(List<Metric> all) {
        return new Question(all, levels, quantiles, times, initial, limits, breakdown, plan);
    }

    public Question atLevels(double... all) {
        return new Question(
                metrics, Arrays.stream(all).boxed().toList(), quantiles, times, initial, limits, breakdown, plan);
    }

    public Question atQuantiles(double... all) {
        return new Question(
                metrics, levels, Arrays.stream(all).boxed().toList(), times, initial, limits, breakdown, plan);
    }

    /** Returns this question at these times after a start, instead of in the steady state. */
    public Question atTimes(Initial start, double... all) {
        return new Question(
                metrics, levels, quantiles, Arrays.stream(all).boxed().toList(), start, limits, breakdown, plan);
    }

    /** Returns this question with the values of these classes required too. */
    public Question byClass(String... names) {
        return withBreakdown(new Breakdown(List.of(names), true));
    }

    public Question withBreakdown(Breakdown classes) {
        return new Question(metrics, levels, quantiles, times, initial, limits, classes, plan);
    }

    public Question withPlan(SamplingPlan terms) {
        return new Question(metrics, levels, quantiles, times, initial, limits, breakdown, Optional.of(terms));
    }

    public boolean isTransient() {
        return !times.isEmpty();
    }

    public boolean asks(Metric metric) {
        return metrics.contains(metric);
    }

    /** Returns every point that is asked of all the traffic together. */
    public List<Point> points() {
        return metrics.stream().flatMap(metric -> points(metric).stream()).toList();
    }

    /** Returns the points of one metric, by time and then by level or quantile; none if it is not asked for. */
    public List<Point> points(Metric metric) {
        if (!asks(metric)) {
            return List.of();
        }
        Point bare = Point.of(metric);
        List<Point> steady = switch (metric.argument()) {
            case NONE -> List.of(bare);
            case LEVEL -> levels.stream().map(bare::atLevel).toList();
            case QUANTILE -> quantiles.stream().map(bare::atQuantile).toList();
        };
        if (!isTransient()) {
            return steady;
        }
        return times.stream()
                .flatMap(time -> steady.stream().map(point -> point.atTime(time)))
                .toList();
    }

    /** Returns the points of each class in the breakdown, class by class. */
    public List<Point> classPoints() {
        return breakdown.classes().stream()
                .flatMap(name -> ownPoints().map(point -> point.ofClass(name)))
                .toList();
    }

    /** Returns the points of one class, for the metrics in {@link Metric#BY_CLASS}; none if it is not wanted. */
    public List<Point> classPoints(String name) {
        if (!breakdown.classes().contains(name)) {
            return List.of();
        }
        return ownPoints().map(point -> point.ofClass(name)).toList();
    }

    /** Returns the points of each link in the breakdown, link by link, for the same metrics. */
    public List<Point> linkPoints() {
        return breakdown.links().stream()
                .flatMap(name -> ownPoints().map(point -> point.onLink(name)))
                .toList();
    }

    /**
     * Returns whether a point may be left out, or left rough. It has no limit, and it is a link's, or that of a class
     * that is not required.
     */
    public boolean isIncidental(Point point) {
        return (point.link().isPresent() || (point.trafficClass().isPresent() && !breakdown.isRequired()))
                && !limits.containsKey(point);
    }

    private Stream<Point> ownPoints() {
        return metrics.stream().filter(Metric.BY_CLASS::contains).flatMap(metric -> points(metric).stream());
    }

    private static List<Double> rising(List<Double> numbers) {
        return numbers.stream().distinct().sorted().toList();
    }
}
