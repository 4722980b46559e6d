package org.statmux.simulation.sampling;

import java.util.List;
import java.util.SplittableRandom;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.traffic.Inflow;

/** A plain link or a network, as far as long runs and their intervals need to know it. */
public interface SimulatedSystem {
    List<Inflow> inflows();

    /** Returns the units of the simulation's time in a second. */
    double capacity();

    /** Returns the work that is offered in a unit of time. */
    double load();

    /** Returns the effort to simulate a unit of time. */
    double effortRate();

    /** Returns the number of independent streams of random numbers; it never depends on the machine. */
    int lanes();

    /** Returns about how long the sources take to show their ways. */
    double timeScale();

    /** Returns the longest mean burst of a source. */
    double burstTime();

    /** Returns whether a source may keep for ever a trace of how it started. */
    boolean mayBePeriodic();

    /** Returns the most work that can be queued; may be infinite. */
    double buffer();

    /** Returns the most that a queue or a delay can be, of which a value is the mean; may be infinite. */
    double ceiling(RatioEstimator estimator);

    /** Returns the names of whatever has a heavy tail that matters. */
    List<String> heavyTails();

    /** Returns the most that a value's denominator grows in a unit of time, during a burst. */
    double peakPace(RatioEstimator estimator);

    /** Returns the mean time between the events that a value rests on; 0 if there are none. */
    double gap(RatioEstimator estimator);

    /** Returns the duration, in slots rounded up to whole ones. */
    default double roundUp(double duration) {
        return duration;
    }

    Tally newTally();

    /** Returns a sample path that is yet to be started. */
    Trajectory open(SplittableRandom random);
}
