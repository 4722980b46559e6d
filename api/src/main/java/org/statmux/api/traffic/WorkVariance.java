package org.statmux.api.traffic;

import org.osgi.annotation.versioning.ConsumerType;

/** Traffic known by the variance of the work that it offers in a window of any length. */
@ConsumerType
public interface WorkVariance extends View {
    /** Returns Var A(t), the variance of the work offered in this many seconds. */
    double variance(double seconds);

    /** Returns the longest window for which the variance is known, as for a measured trace. */
    default double horizon() {
        return Double.POSITIVE_INFINITY;
    }
}
