package org.statmux.api.queue;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One number that is asked for: a metric with its coordinates.
 *
 * @param metric what is measured
 * @param level the level, if the metric has one for each
 * @param time the time; empty for the steady state
 * @param quantile the quantile, if the metric has one for each
 * @param trafficClass the name of the class whose own work it is about; empty for all the traffic together
 * @param link the name of the one link of a path that it is about; empty for the whole way
 */
public record Point(
        Metric metric,
        OptionalDouble level,
        OptionalDouble time,
        OptionalDouble quantile,
        Optional<String> trafficClass,
        Optional<String> link) {
    /** The least number that is reported with its digits; below it, doubles lose them. */
    public static final double SMALLEST = 1e-300;

    /** Creates a point about all the traffic together. */
    public Point(Metric metric, OptionalDouble level, OptionalDouble time, OptionalDouble quantile) {
        this(metric, level, time, quantile, Optional.empty(), Optional.empty());
    }

    /** Returns the metric in the steady state, with no coordinates. */
    public static Point of(Metric metric) {
        return new Point(metric, OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
    }

    public Point atLevel(double work) {
        return new Point(metric, OptionalDouble.of(work), time, quantile, trafficClass, link);
    }

    public Point atTime(double seconds) {
        return new Point(metric, level, OptionalDouble.of(seconds), quantile, trafficClass, link);
    }

    public Point atQuantile(double share) {
        return new Point(metric, level, time, OptionalDouble.of(share), trafficClass, link);
    }

    /** Returns this point for one class. */
    public Point ofClass(String name) {
        return new Point(metric, level, time, quantile, Optional.of(name), link);
    }

    /** Returns this point for one link of a network. */
    public Point onLink(String name) {
        return new Point(metric, level, time, quantile, trafficClass, Optional.of(name));
    }

    /** Returns this point for all the traffic together, and the whole way. */
    public Point inTotal() {
        return new Point(metric, level, time, quantile);
    }

    /** Returns this point's value. Give 0 only for what is truly 0: see {@link #hasPositive}. */
    public Value has(double value) {
        return new Value(this, value, Optional.empty(), Optional.empty(), false);
    }

    /** Returns a value known to be above 0; if it has fallen below {@link #SMALLEST}, that bound instead. */
    public Value hasPositive(double value) {
        return value >= 0 && value < SMALLEST ? isAtMost(SMALLEST) : has(value);
    }

    /** Returns the value with this natural logarithm, as {@link #hasPositive} does; minus infinity is exactly 0. */
    public Value hasLog(double logarithm) {
        return logarithm == Double.NEGATIVE_INFINITY ? has(0) : hasPositive(Math.exp(logarithm));
    }

    /** Returns a value of which only an upper bound is known. */
    public Value isAtMost(double bound) {
        return has(bound).withBounds(0, bound).withQuality(Quality.BOUND);
    }
}
