package org.statmux.spectral.timed.queue;

import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;

/** A function of time that is found from its Laplace transform. */
public sealed interface Measure {
    /** P(Q &gt; level), for a level below the buffer. */
    record Overflow(double level) implements Measure {}

    /** The measures that have no level. */
    enum Plain implements Measure {
        /** P(Q = buffer). */
        FULL,
        /** The mean work lost per second. */
        LOSS_RATE,
        MEAN_QUEUE
    }

    /** Returns the measure from which a point's value follows. */
    static Measure of(Point point) {
        Metric metric = point.metric();
        if (metric.equals(Metric.OVERFLOW)) {
            return new Overflow(point.level().orElseThrow());
        }
        if (metric.equals(Metric.LOSS)) {
            return Plain.LOSS_RATE;
        }
        return metric.equals(Metric.FULL) ? Plain.FULL : Plain.MEAN_QUEUE;
    }
}
