package org.statmux.simulation.sampling;

import java.util.concurrent.atomic.DoubleAdder;
import org.statmux.api.Progress;

/** Reports progress and tells the lanes when to stop. It is the only part of a simulation that reads the clock. */
public final class Watch {
    private static final double REPORT_SECONDS = 0.05;

    private final Progress progress;
    private final double timeLimit;
    private final long start = System.nanoTime();
    private final DoubleAdder spent = new DoubleAdder();
    private volatile double planned = Double.POSITIVE_INFINITY;
    private volatile double lastReport;
    private volatile boolean stopped;

    public Watch(Progress progress, double timeLimit) {
        this.progress = progress;
        this.timeLimit = timeLimit;
    }

    /** Says how much more effort the run is expected to take. */
    public void expect(double effort) {
        planned = spent.sum() + effort;
    }

    /** Returns whether the time limit or the user has stopped the run. */
    public boolean hasStopped() {
        return stopped;
    }

    public boolean wasCancelled() {
        return stopped && progress.isCancelled();
    }

    /** Notes some effort, and returns whether the run may go on. */
    public boolean spend(double effort) {
        spent.add(effort);
        double seconds = (System.nanoTime() - start) / 1e9;
        if (seconds >= timeLimit || progress.isCancelled()) {
            stopped = true;
        }
        if (seconds - lastReport > REPORT_SECONDS) {
            lastReport = seconds;
            progress.report(Math.min(0.99, Math.max(spent.sum() / planned, seconds / timeLimit)));
        }
        return !stopped;
    }
}
