package org.statmux.spectral.timed;

import org.statmux.api.Progress;

/** Turns the count of points evaluated into progress, although their number is not known beforehand. */
final class InversionProgress {
    /** The share reported when the expected points are done; any more creep from there towards 1. */
    private static final double EXPECTED_SHARE = 0.8;

    private final Progress progress;
    private final double expected;
    private long done;

    InversionProgress(Progress progress, double expected) {
        this.progress = progress;
        this.expected = Math.max(1, expected);
    }

    Progress progress() {
        return progress;
    }

    synchronized void count() {
        done++;
        double share = done / expected;
        progress.report(share < 1 ? EXPECTED_SHARE * share : 1 - (1 - EXPECTED_SHARE) / share);
    }
}
