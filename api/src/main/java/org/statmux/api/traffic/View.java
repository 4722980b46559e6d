package org.statmux.api.traffic;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * One way to describe the traffic of one source. Views are immutable. A plug-in may bring a view of its own, for a
 * process of its own.
 */
@ConsumerType
public interface View {
    /** Returns the long-run work per second of the whole source. */
    double meanRate();

    /** Returns the highest rate of the whole source: infinite if it has none, or if work arrives at instants. */
    default double peakRate() {
        return Double.POSITIVE_INFINITY;
    }
}
