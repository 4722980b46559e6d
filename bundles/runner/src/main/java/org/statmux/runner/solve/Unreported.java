package org.statmux.runner.solve;

import org.statmux.api.Progress;

/** Passes on cancellation but not progress, for one step of work that reports its own. */
public record Unreported(Progress whole) implements Progress {
    @Override
    public void report(double fraction) {}

    @Override
    public boolean isCancelled() {
        return whole.isCancelled();
    }
}
