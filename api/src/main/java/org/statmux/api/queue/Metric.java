package org.statmux.api.queue;

import java.util.List;
import org.statmux.api.internal.Checks;

/**
 * Something that can be asked of a queue. A solver may bring metrics of its own by listing them in its description.
 *
 * <p>Q is the work in the system, including what is in service, at a random instant; in slotted time, just after a
 * slot's arrivals.
 *
 * @param name what users type
 * @param meaning a few words for help and tables
 * @param dimension what the value measures
 * @param argument what the metric has one value for each of
 */
public record Metric(String name, String meaning, Dimension dimension, Argument argument) {
    /** What a metric depends on, besides time. */
    public enum Argument {
        NONE,
        LEVEL,
        QUANTILE
    }

    /** P(Q &gt; level). */
    public static final Metric OVERFLOW = new Metric(
            "overflow", "the probability that the queue is above a level", Dimension.PROBABILITY, Argument.LEVEL);

    /** P(Q &gt; level) just after a departure. */
    public static final Metric OVERFLOW_AT_DEPARTURE = new Metric(
            "overflow-at-departure",
            "the probability that a departing cell leaves the queue above a level",
            Dimension.PROBABILITY,
            Argument.LEVEL);

    /** The long-run share of offered work that is lost; at a time, the rate of loss over the mean offered rate then. */
    public static final Metric LOSS = plain("loss", "the share of offered work that is lost", Dimension.PROBABILITY);

    /** P(Q = buffer). */
    public static final Metric FULL = plain("full", "the probability that the buffer is full", Dimension.PROBABILITY);

    /** The mean of Q. */
    public static final Metric MEAN_QUEUE = plain("mean-queue", "the mean work in the system", Dimension.WORK);

    /** The mean of Q less what is in service. */
    public static final Metric MEAN_WAITING =
            plain("mean-waiting", "the mean work that waits for service", Dimension.WORK);

    /** The mean of Q over the carried rate. */
    public static final Metric MEAN_DELAY = plain("mean-delay", "the mean delay of carried work", Dimension.TIME);

    /** The delay that a given share of the carried work does not exceed. */
    public static final Metric DELAY_QUANTILE = new Metric(
            "delay-quantile",
            "the delay that this share of carried work does not exceed",
            Dimension.TIME,
            Argument.QUANTILE);

    /** P(arrival rate &gt; capacity). */
    public static final Metric OVERLOAD =
            plain("overload", "the probability that work arrives faster than it is served", Dimension.PROBABILITY);

    /** The z in P(Q &gt; x) ~ A·exp(-z·x), for the same link with an infinite buffer. */
    public static final Metric DECAY_RATE =
            plain("decay-rate", "how fast overflow falls with the level, far out", Dimension.PER_WORK);

    /** The metrics above, in the order in which results show them. */
    public static final List<Metric> STANDARD = List.of(
            OVERFLOW,
            OVERFLOW_AT_DEPARTURE,
            LOSS,
            FULL,
            MEAN_QUEUE,
            MEAN_WAITING,
            MEAN_DELAY,
            DELAY_QUANTILE,
            OVERLOAD,
            DECAY_RATE);

    /** The long-run share of offered packets that are lost. */
    public static final Metric PACKET_LOSS =
            plain("packet-loss", "the share of packets that are lost", Dimension.PROBABILITY);

    /** The 0.999 quantile of the delay less the least delay: the delay variation of ITU-T Y.1541. */
    public static final Metric JITTER =
            plain("jitter", "the 0.999 quantile of the delay, less the least delay", Dimension.TIME);

    /**
     * The metrics that have a value for each class. A class's loss is a share of its own offered work, and its delays
     * are those of its own carried work. A full queue sheds fluid from each class in proportion to its rate then.
     */
    public static final List<Metric> BY_CLASS = List.of(LOSS, PACKET_LOSS, MEAN_DELAY, DELAY_QUANTILE, JITTER);

    public Metric {
        Checks.identifier(name);
    }

    /** Returns a metric with a single value. */
    public static Metric plain(String name, String meaning, Dimension dimension) {
        return new Metric(name, meaning, dimension, Argument.NONE);
    }
}
