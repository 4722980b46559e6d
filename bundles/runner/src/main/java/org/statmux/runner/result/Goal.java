package org.statmux.runner.result;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.words.LinkPaths;

/**
 * What {@code size} seeks.
 *
 * @param metric one of {@link #ALL}
 * @param source for a count, the index of the source
 * @param link for any other, the index of the link
 * @param queue the index of the queue, for a weight and for a buffer that is one queue's own
 * @param targets what the answer must meet
 */
public record Goal(Metric metric, int source, int link, OptionalInt queue, List<Target> targets) {
    public static final Metric CAPACITY =
            Metric.plain("capacity", "the least capacity that meets the targets", Dimension.RATE);
    public static final Metric BUFFER =
            Metric.plain("buffer", "the least buffer that meets the targets", Dimension.WORK);
    public static final Metric WEIGHT =
            Metric.plain("weight", "the least weight that meets the targets", Dimension.NUMBER);
    public static final Metric COUNT =
            Metric.plain("count", "the most sources that meet the targets", Dimension.NUMBER);
    public static final List<Metric> ALL = List.of(CAPACITY, BUFFER, WEIGHT, COUNT);

    /** Returns the path of what is sought, as {@code --set} takes it. */
    public String path(Scenario scenario) {
        if (metric.equals(COUNT)) {
            return "sources." + scenario.sources().get(source).name() + ".count";
        }
        LinkEntry entry = scenario.links().get(link);
        return LinkPaths.of(entry.name())
                + (queue.isPresent()
                        ? ".queues." + entry.queues().get(queue.getAsInt()).name()
                        : "") + "." + metric.name();
    }

    /** Returns what is sought in words, such as "capacity", "count of voice" or "buffer of the queue 'rest'". */
    public String phrase(Scenario scenario) {
        if (metric.equals(COUNT)) {
            return "count of " + scenario.sources().get(source).name();
        }
        LinkEntry entry = scenario.links().get(link);
        return metric.name()
                + (queue.isPresent()
                        ? " of " + entry.phrase(queue.getAsInt())
                        : entry.name().isEmpty() ? "" : " of " + entry.phrase());
    }

    /** Returns the buffer that a search for one changes. */
    public Amount buffer(Scenario scenario) {
        LinkEntry entry = scenario.links().get(link);
        return queue.isPresent() ? entry.buffer(queue.getAsInt()) : entry.buffer();
    }

    /** Returns what would be found on a plain link if every source were given its peak rate; empty if nothing would. */
    public OptionalDouble atPeakRates(Scenario scenario) {
        double value = scenario.mix().peakRate();
        if (metric.equals(COUNT)) {
            double each = scenario.sources().get(source).traffic().peakRate();
            double spare =
                    scenario.capacity() - scenario.withCount(source, 0).mix().peakRate();
            value = Double.isFinite(each) ? Link.wholeCells(spare / each) : each;
        }
        return !metric.equals(BUFFER) && !scenario.isNetwork() && Double.isFinite(value) && value >= 0
                ? OptionalDouble.of(value)
                : OptionalDouble.empty();
    }
}
