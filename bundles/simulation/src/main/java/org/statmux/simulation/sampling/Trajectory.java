package org.statmux.simulation.sampling;

import org.jspecify.annotations.Nullable;
import org.statmux.simulation.observer.Tally;

/** A sample path of sources and the links that they feed, on one thread at a time. */
public interface Trajectory {
    /** Starts afresh, with the sources in their steady state and the queues empty. */
    void start();

    /**
     * Goes on for a time, or for about a millisecond of computing, and returns for how long.
     *
     * @param tally where to count what happens; null during a warm-up
     */
    double run(double duration, @Nullable Tally tally);

    /** Returns the longest time so far in which a queue was neither empty nor full: how long it remembers. */
    double longestExcursion();

    /** Returns the effort since the last call, in moves of a small chain. It depends on the seed alone. */
    double takeEffort();
}
