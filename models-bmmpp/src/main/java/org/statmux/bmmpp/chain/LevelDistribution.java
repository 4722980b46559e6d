package org.statmux.bmmpp.chain;

import java.util.Arrays;
import java.util.Optional;

/** The stationary distribution of a chain, at every level of a finite one or the lower levels of an infinite one. */
public final class LevelDistribution {

    /** Sums over all the levels above 0. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Busy(double[] phases, double waiting) {}

    private final int phases;
    private final double[] states;
    private final double[] tail;
    private final int band;
    private final double lost;
    private final Optional<Busy> busy;

    LevelDistribution(int phases, double[] states, double beyond, int band, double lost, Optional<Busy> busy) {
        this.phases = phases;
        this.states = states;
        this.band = band;
        this.lost = lost;
        this.busy = busy;
        this.tail = new double[states.length / phases + 1];
        tail[tail.length - 1] = beyond;
        for (int level = tail.length - 2; level >= 0; level--) {
            tail[level] = tail[level + 1] + Blocks.sum(states, level * phases, (level + 1) * phases);
        }
    }

    /** Returns the highest level that is held. */
    public int top() {
        return tail.length - 2;
    }

    /** Returns the probability of each phase at a level. */
    public double[] at(int level) {
        return Arrays.copyOfRange(states, level * phases, (level + 1) * phases);
    }

    /** Returns the probability of a level or more, for levels up to one above the top. */
    public double atLeast(int level) {
        return Math.min(1, tail[level]);
    }

    /** Returns the longest jump that matters to these levels, unless the jumps' tail is geometric. */
    public int band() {
        return band;
    }

    LevelDistribution withBand(int longest) {
        return longest == band
                ? this
                : new LevelDistribution(phases, states, tail[tail.length - 1], longest, lost, busy);
    }

    /** Returns the mean cells in a step that do not fit below the top of a finite chain. */
    public double lost() {
        return lost;
    }

    /** Returns the sums over the levels above 0, unless the jumps are too long to sum. */
    public Optional<Busy> busy() {
        return busy;
    }

    /** Returns the probability of each level or more. A finite chain's loss stands for the level above its top. */
    double[] tailWithLoss() {
        double[] all = tail.clone();
        all[all.length - 1] += Math.min(lost, all[all.length - 2]);
        return all;
    }
}
