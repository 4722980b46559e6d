package org.statmux.simulation.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;

/**
 * Copies of a chain, followed by how many are in each state, so that an event costs the same for any number of them.
 * It keeps the likelihood ratio of its path under twists.
 */
abstract class CountedFeed extends Feed {
    /** The index of the class among all. */
    final int source;

    final Chain chain;
    final double[] counts;
    Twist twist;
    /** The logarithm of the likelihood ratio, plus the present sum of log h: the moves' own factors telescope. */
    double logRatio;

    private final List<Chain.Cohort> cohorts;

    CountedFeed(int source, Chain chain, List<Chain.Cohort> cohorts, Inlet inlet, SplittableRandom random) {
        super(inlet, random);
        this.source = source;
        this.chain = chain;
        this.cohorts = cohorts;
        this.counts = new double[chain.states()];
        this.twist = Twist.none(chain);
    }

    /** Draws the time of the next event, which may be done afresh at any time, since the chain has no memory. */
    abstract void schedule(double now);

    /** Adds to the likelihood ratio the time since the last event, in which nothing happened. */
    abstract void account(double now);

    /** Draws the states from the cohorts' shares, weighed by the twist's preference. */
    @Override
    void start() {
        Arrays.fill(counts, 0);
        logRatio = 0;
        for (Chain.Cohort cohort : cohorts) {
            double[] weights = new double[counts.length];
            Arrays.setAll(weights, state -> cohort.shares[state] * twist.preference[state]);
            Multinomial states = new Multinomial(cohort.copies, weights);
            logRatio += cohort.copies * Math.log(states.total());
            states.addTo(counts, 0, random);
        }
        schedule(0);
        inlet.setFlow(source, flow);
    }

    @Override
    final double fire(double limit) {
        inlet.setSource(source);
        return play(limit);
    }

    /** Does the work of {@link #fire}. */
    abstract double play(double limit);

    @Override
    final void announceRates(double time) {
        super.announceRates(time);
        inlet.setFlow(source, flow);
    }

    final void retwist(double now, Twist other) {
        logRatio = logRatio(now);
        twist = other;
        logRatio += sumOverCopies(twist.logPreference);
        schedule(now);
    }

    /** Returns the logarithm of the likelihood of the path so far without its twists, over that with them. */
    final double logRatio(double now) {
        account(now);
        return logRatio - sumOverCopies(twist.logPreference);
    }

    final double sumOverCopies(double[] byState) {
        double sum = 0;
        for (int state = 0; state < counts.length; state++) {
            sum += counts[state] * byState[state];
        }
        return sum;
    }

    /** Passes on the batch that a move brings, if any. */
    final void bring(Chain.Move move, double time) {
        Distribution size = move.size();
        if (size != null) {
            double work = size instanceof Deterministic fixed ? fixed.mean() : size.sample(random);
            logRatio -= twist.tilted.theta * work + move.logLift();
            // Every size that is beyond the buffer does the same to the queue, and their mean has no heavy tail.
            double beyond = inlet.buffer() + 1;
            if (work > beyond && Inflow.isHeavy(size)) {
                work = beyond + size.excess(beyond) / size.survival(beyond);
            }
            if (work == 1) {
                inlet.arriveCell(time);
            } else {
                inlet.arrive(time, work);
            }
        }
    }
}
