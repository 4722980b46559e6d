package org.statmux.simulation.sampling;

import java.util.SplittableRandom;
import org.statmux.simulation.traffic.Superposition;

/** One stream of random numbers, and the effort spent on it. Any thread may work on it, but one at a time. */
public final class Lane {
    private static final double BETWEEN_LOOKS = 20_000;

    private final SplittableRandom random;
    private final RunMonitor monitor;
    private final double allowance;
    private double effort;
    private double effortAtLastLook;
    private boolean goesOn = true;

    Lane(SplittableRandom random, RunMonitor monitor, double allowance) {
        this.random = random;
        this.monitor = monitor;
        this.allowance = allowance;
    }

    public SplittableRandom random() {
        return random;
    }

    /** Runs up to a time; returns false if the run was stopped first. */
    public boolean runTo(Superposition sources, double time) {
        while (!sources.runTowards(time)) {
            if (!charge(sources.takeEffort())) {
                return false;
            }
        }
        return true;
    }

    /** Notes some effort, and returns whether the run may go on. */
    public boolean charge(double amount) {
        effort += amount;
        if (effort - effortAtLastLook < BETWEEN_LOOKS) {
            return goesOn;
        }
        double unreported = effort - effortAtLastLook;
        effortAtLastLook = effort;
        if (effort > allowance) {
            monitor.noteExhaustion();
        }
        goesOn = monitor.spend(unreported) && effort <= allowance;
        return goesOn;
    }

    double effort() {
        return effort;
    }
}
