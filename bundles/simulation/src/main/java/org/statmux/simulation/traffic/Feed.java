package org.statmux.simulation.traffic;

import java.util.SplittableRandom;

/** Some of the sources of one run, which pass their events to their inlet. */
abstract class Feed {
    /** The most events in one call, so that a run soon notices that it should stop. */
    static final int MAX_EVENTS = 4096;

    final Inlet inlet;
    final SplittableRandom random;

    /** The time of the next event. */
    double next = Double.POSITIVE_INFINITY;
    /** The rate at which these sources send fluid. */
    double flow;
    /** The rate of these sources, however they give out their work. */
    double rate;
    /** The same for all other sources, for as long as this feed fires. */
    double otherFlow;

    double otherRate;

    Feed(Inlet inlet, SplittableRandom random) {
        this.inlet = inlet;
        this.random = random;
    }

    /** Draws the state at time 0. */
    abstract void start();

    /** Passes on the next event and maybe more, up to a time; returns the effort, in moves of a small chain. */
    abstract double fire(double limit);

    /** Sets the clock back by a whole number. */
    abstract void rewind(double time);

    void announceRates(double time) {
        inlet.setRates(time, flow + otherFlow, rate + otherRate);
    }
}
