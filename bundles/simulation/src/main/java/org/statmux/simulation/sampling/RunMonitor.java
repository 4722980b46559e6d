package org.statmux.simulation.sampling;

import java.util.concurrent.atomic.DoubleAdder;
import org.statmux.api.Progress;

/** Reports progress and tells the lanes when to stop. It is the only part of a simulation that reads the clock. */
public final class RunMonitor {
    private static final double REPORT_SECONDS = 0.05;

    private final Progress progress;
    private final StoppingRule rule;
    private final long start = System.nanoTime();
    private final DoubleAdder spent = new DoubleAdder();
    private volatile double planned = Double.POSITIVE_INFINITY;
    private volatile double lastReport;
    private volatile boolean stopped;
    private volatile boolean exhausted;

    public RunMonitor(Progress progress, StoppingRule rule) {
        this.progress = progress;
        this.rule = rule;
    }

    /** Says how much more effort the run is expected to take. */
    public void expect(double effort) {
        planned = spent.sum() + effort;
    }

    /** Returns whether the time limit or the user has stopped the run. */
    public boolean hasStopped() {
        return stopped || exhausted;
    }

    /** Returns the effort at which an experiment is cut short where no clock does that; plans stay within the budget. */
    double allowance() {
        return rule.watchesClock() ? Double.POSITIVE_INFINITY : 2 * rule.budget();
    }

    /** Notes that a lane has used up its allowance. The others go on, since how far they had come is up to the threads. */
    void noteExhaustion() {
        exhausted = true;
    }

    public boolean wasCancelled() {
        return stopped && progress.isCancelled();
    }

    /** Notes some effort, and returns whether the run may go on. */
    public boolean spend(double effort) {
        spent.add(effort);
        double seconds = (System.nanoTime() - start) / 1e9;
        double timeUsed = rule.watchesClock() ? seconds / rule.timeLimit() : 0;
        if (timeUsed >= 1 || progress.isCancelled()) {
            stopped = true;
        }
        if (seconds - lastReport > REPORT_SECONDS) {
            lastReport = seconds;
            progress.report(Math.min(0.99, Math.max(spent.sum() / planned, timeUsed)));
        }
        return !stopped;
    }
}
