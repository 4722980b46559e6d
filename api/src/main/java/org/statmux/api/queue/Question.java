package org.statmux.api.queue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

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
 */
public record Question(
        List<Metric> metrics,
        List<Double> levels,
        List<Double> quantiles,
        List<Double> times,
        Initial initial,
        Map<Point, Double> limits) {
    public Question {
        metrics = metrics.stream().distinct().toList();
        levels = rising(levels);
        quantiles = rising(quantiles);
        times = rising(times);
        limits = Map.copyOf(limits);
    }

    /** Returns a question about the steady state, with no levels or quantiles yet. */
    public static Question of(Metric... metrics) {
        return new Question(List.of(metrics), List.of(), List.of(), List.of(), Initial.EMPTY, Map.of());
    }

    public Question withMetrics(List<Metric> all) {
        return new Question(all, levels, quantiles, times, initial, limits);
    }

    public Question atLevels(double... all) {
        return new Question(metrics, Arrays.stream(all).boxed().toList(), quantiles, times, initial, limits);
    }

    public Question atQuantiles(double... all) {
        return new Question(metrics, levels, Arrays.stream(all).boxed().toList(), times, initial, limits);
    }

    /** Returns this question at these times after a start, instead of in the steady state. */
    public Question atTimes(Initial start, double... all) {
        return new Question(
                metrics, levels, quantiles, Arrays.stream(all).boxed().toList(), start, limits);
    }

    public boolean isTransient() {
        return !times.isEmpty();
    }

    public boolean asks(Metric metric) {
        return metrics.contains(metric);
    }

    /** Returns every point asked for. */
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

    private static List<Double> rising(List<Double> numbers) {
        return numbers.stream().distinct().sorted().toList();
    }
}
