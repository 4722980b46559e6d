package org.statmux.simulation.sampling;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.queue.Tally;

/**
 * How a value is read off a {@link Tally}: as a ratio of two sums, or for a quantile from the delays.
 *
 * @param point the value
 * @param numerator the sum above the line
 * @param denominator the sum below it
 * @param scale what turns the simulation's units into the base units
 * @param level the level as the queue counts it, if the metric has one; for a quantile, the longest possible delay
 */
public record Gauge(Point point, int numerator, int denominator, double scale, double level) {
    /** Returns the gauge for a point of a question whose levels are the station's. */
    public static Gauge of(Point point, Question question, Setting setting) {
        Metric metric = point.metric();
        if (point.level().isPresent()) {
            int index =
                    Collections.binarySearch(question.levels(), point.level().getAsDouble());
            double level = setting.station().levels().get(index);
            return metric.equals(Metric.OVERFLOW)
                    ? new Gauge(point, Tally.above(index), Tally.TIME, 1, level)
                    : new Gauge(point, Tally.leftAbove(index), Tally.ACCEPTED, 1, level);
        } else if (metric.equals(Metric.LOSS)) {
            return new Gauge(point, Tally.LOST, Tally.OFFERED, 1, 0);
        } else if (metric.equals(Metric.MEAN_DELAY)) {
            return new Gauge(point, Tally.QUEUE, Tally.SERVED, 1 / setting.capacity(), 0);
        } else if (metric.equals(Metric.DELAY_QUANTILE)) {
            Station station = setting.station();
            double longest = station.server() == Station.Server.RANDOM ? Double.POSITIVE_INFINITY : station.buffer();
            return new Gauge(point, Tally.DELAYED, Tally.DELAYED, 1 / setting.capacity(), longest);
        }
        Map<Metric, Integer> overTime = Map.of(
                Metric.FULL, Tally.FULL,
                Metric.OVERLOAD, Tally.OVERLOAD,
                Metric.MEAN_QUEUE, Tally.QUEUE,
                Metric.MEAN_WAITING, Tally.WAITING);
        return new Gauge(point, Objects.requireNonNull(overTime.get(metric)), Tally.TIME, 1, 0);
    }

    public boolean measures(Metric metric) {
        return point.metric().equals(metric);
    }

    /** Returns whether the value is an average over the work that is not lost. */
    public boolean isOfCarriedWork() {
        return denominator != Tally.TIME && denominator != Tally.OFFERED;
    }

    public boolean isProbability() {
        return point.metric().dimension() == Dimension.PROBABILITY;
    }
}
