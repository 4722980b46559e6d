package org.statmux.api.queue;

import java.util.Optional;

/**
 * One number of an answer. Start from {@link Point#has}.
 *
 * @param point what it is the value of
 * @param value the number, in the base units
 * @param interval where the true value lies, if the method says
 * @param quality the quality, if it differs from that of the answer
 * @param isTail whether a loss is really the tail of an infinite buffer, P(Q &gt; buffer)
 */
public record Value(Point point, double value, Optional<Interval> interval, Optional<Quality> quality, boolean isTail) {
    /**
     * Where the true value lies.
     *
     * @param low the lower end
     * @param high the upper end
     * @param isConfidence whether it is a 95% confidence interval; if not, the ends are bounds
     */
    public record Interval(double low, double high, boolean isConfidence) {}

    /** Returns this value with a 95% confidence interval. */
    public Value withConfidence(double low, double high) {
        return new Value(point, value, Optional.of(new Interval(low, high, true)), quality, isTail);
    }

    /** Returns this value with bounds that are certain to hold. */
    public Value withBounds(double low, double high) {
        return new Value(point, value, Optional.of(new Interval(low, high, false)), quality, isTail);
    }

    /** Returns this value with a quality that differs from that of its answer. */
    public Value withQuality(Quality own) {
        return new Value(point, value, interval, Optional.of(own), isTail);
    }

    /** Returns this loss marked as the tail of an infinite buffer. */
    public Value asTail() {
        return new Value(point, value, interval, quality, true);
    }
}
