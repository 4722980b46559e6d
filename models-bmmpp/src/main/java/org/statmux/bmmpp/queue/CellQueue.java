package org.statmux.bmmpp.queue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.statmux.api.queue.DeclinedException;
import org.statmux.bmmpp.chain.LevelDistribution;
import org.statmux.bmmpp.chain.SkipFreeChain;

/** A queue of cells with its arrivals. Time is counted in mean service times. Not for several threads at once. */
public interface CellQueue extends SkipFreeChain {
    /** What follows from the solved chain. */
    interface Measures {
        /** Returns P(Q &gt; level), for a level up to the chain's top and below the buffer. */
        double overflow(int level);

        /** Returns the share of cells that a finite buffer loses. */
        double loss();

        /** Returns the mean of the cells that wait, if the chain gives it as a positive sum. */
        OptionalDouble meanWaiting();

        /** Returns the probability that the system is empty, in each phase. */
        double[] idle();

        /**
         * Returns the delay that all but a share of the carried cells do not exceed; empty if the chain must be followed
         * higher.
         *
         * @throws DeclinedException if it cannot be found
         */
        Optional<Delay> delay(double share);

        /**
         * Returns the measures of one group of identical sources; each call does the work anew.
         *
         * @throws DeclinedException if they would take too long
         */
        ClassMeasures ofGroup(int group);
    }

    /**
     * A quantile of the delay.
     *
     * @param services the delay, in mean service times
     * @param isSettled whether it has about six digits
     */
    record Delay(double services, boolean isSettled) {}

    /** Returns the chain's top level for a buffer of one cell or more. */
    int top(int buffer);

    /** Takes the buffer in whole cells, or infinite. */
    Measures measure(LevelDistribution chain, double buffer);

    /** Returns how much further out the delay's tail is for each place of the queue's, given the queue's decay rate. */
    double delayPerPlace(double decayRate);

    /** Returns whether the queue can never hold a second cell. */
    boolean neverWaits();

    /** Returns the long tail's decay; empty if it has none. */
    Optional<TailDecay> decay();

    /** Returns whether a batch size or the service time falls more slowly than an exponential. */
    boolean isHeavyTailed();

    /** Returns the terms of the closed form for an infinite buffer's mean. */
    MeanFormula meanFormula();

    /** Returns each group's part in those terms. */
    List<MeanFormula.Part> meanParts();
}
