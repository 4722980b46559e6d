package org.statmux.simulation.sampling;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.traffic.Inflow;

/**
 * How a value is read off a {@link Tally}: as a ratio of two sums, or for a quantile from the delays.
 *
 * @param point the value
 * @param numerator the sum above the line
 * @param denominator the sum below it
 * @param scale what turns the simulation's units into the base units
 * @param level the level as the queue counts it, if the metric has one; for a quantile, the longest possible delay; for a mean in a network, the most that it can be
 * @param source the {@link Tally#part part} whose sums it reads: on a plain link the index of a class, or {@link #TOTAL}
 */
public record RatioEstimator(Point point, int numerator, int denominator, double scale, double level, int source) {
    public static final int TOTAL = -1;

    private static final double JITTER_QUANTILE = 0.999;

    /** Returns the estimator for a point of a question whose levels are the station's. */
    public static RatioEstimator of(Point point, Question question, Setting setting) {
        Metric metric = point.metric();
        // A class that is alone has the totals for its values.
        int source = setting.station().classes().count() == 0
                ? TOTAL
                : point.trafficClass()
                        .map(name -> setting.inflows().stream()
                                .map(Inflow::name)
                                .toList()
                                .indexOf(name))
                        .orElse(TOTAL);
        if (point.level().isPresent()) {
            int index =
                    Collections.binarySearch(question.levels(), point.level().getAsDouble());
            double level = setting.station().levels().get(index);
            return metric.equals(Metric.OVERFLOW)
                    ? new RatioEstimator(point, Tally.above(index), Tally.TIME, 1, level, source)
                    : new RatioEstimator(point, Tally.leftAbove(index), Tally.ACCEPTED, 1, level, source);
        } else if (metric.equals(Metric.LOSS)) {
            return new RatioEstimator(point, Tally.LOST, Tally.OFFERED, 1, 0, source);
        } else if (metric.equals(Metric.MEAN_DELAY)) {
            return new RatioEstimator(point, Tally.QUEUE, Tally.SERVED, 1 / setting.capacity(), 0, source);
        } else if (metric.equals(Metric.DELAY_QUANTILE)) {
            Station station = setting.station();
            double longest = station.server() == Station.Server.RANDOM ? Double.POSITIVE_INFINITY : station.buffer();
            return new RatioEstimator(point, Tally.DELAYED, Tally.DELAYED, 1 / setting.capacity(), longest, source);
        }
        Map<Metric, Integer> overTime = Map.of(
                Metric.FULL, Tally.FULL,
                Metric.OVERLOAD, Tally.OVERLOAD,
                Metric.MEAN_QUEUE, Tally.QUEUE,
                Metric.MEAN_WAITING, Tally.WAITING);
        return new RatioEstimator(point, Objects.requireNonNull(overTime.get(metric)), Tally.TIME, 1, 0, source);
    }

    /** Returns the part of a lane's sums that the value is read from. */
    public Tally partOf(Tally tally) {
        return source == TOTAL ? tally : tally.part(source);
    }

    /** Returns the share of the delays that the value covers, if it is read from their histogram. */
    public OptionalDouble quantile() {
        return measures(Metric.JITTER) ? OptionalDouble.of(JITTER_QUANTILE) : point.quantile();
    }

    public boolean measures(Metric metric) {
        return point.metric().equals(metric);
    }

    /** Returns whether the value is an average over the work that is not lost. */
    public boolean isOfCarriedWork() {
        return denominator != Tally.TIME && denominator != Tally.OFFERED && denominator != Tally.OFFERED_PACKETS;
    }

    public boolean isProbability() {
        return point.metric().dimension() == Dimension.PROBABILITY;
    }
}
