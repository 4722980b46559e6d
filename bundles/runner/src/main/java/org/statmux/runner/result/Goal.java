package org.statmux.runner.result;

import java.util.List;
import java.util.OptionalDouble;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;

/**
 * What {@code size} seeks.
 *
 * @param metric {@link #CAPACITY}, {@link #BUFFER} or {@link #COUNT}
 * @param source for a count, the index of the source
 * @param targets what the answer must meet
 */
public record Goal(Metric metric, int source, List<Target> targets) {
    public static final Metric CAPACITY =
            Metric.plain("capacity", "the least capacity that meets the targets", Dimension.RATE);
    public static final Metric BUFFER =
            Metric.plain("buffer", "the least buffer that meets the targets", Dimension.WORK);
    public static final Metric COUNT =
            Metric.plain("count", "the most sources that meet the targets", Dimension.NUMBER);

    /** Returns what would be found if every source were given its peak rate; empty if nothing would. */
    public OptionalDouble atPeakRates(Scenario scenario) {
        double value = scenario.mix().peakRate();
        if (metric.equals(COUNT)) {
            double each = scenario.sources().get(source).traffic().peakRate();
            double spare =
                    scenario.capacity() - scenario.withCount(source, 0).mix().peakRate();
            value = Double.isFinite(each) ? Link.wholeCells(spare / each) : each;
        }
        return !metric.equals(BUFFER) && Double.isFinite(value) && value >= 0
                ? OptionalDouble.of(value)
                : OptionalDouble.empty();
    }
}
