package org.statmux.spectral.steady.queue;

import java.util.function.DoubleUnaryOperator;

/** The steady state of the queue Q. */
public interface QueueDistribution {
    /** A distribution whose terms do not cancel. */
    record Of(DoubleUnaryOperator tailAt, double mean, double lostRate, double carriedRate)
            implements QueueDistribution {
        @Override
        public double tail(double level) {
            return tailAt.applyAsDouble(level);
        }
    }

    /** Returns P(Q &gt; level) for a level from 0 to the buffer, and at the buffer itself P(Q = buffer). */
    double tail(double level);

    /**
     * Returns the last bit of the terms that cancel in the tail. Two computations can agree by chance on a result that is
     * only a few such bits.
     */
    default double granularity(double level) {
        return 0;
    }

    double mean();

    /** Returns the work lost per second. */
    double lostRate();

    /** Returns the work carried per second. */
    double carriedRate();
}
