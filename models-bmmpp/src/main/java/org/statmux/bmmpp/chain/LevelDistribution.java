package org.statmux.bmmpp.chain;

import java.util.Arrays;
import java.util.Optional;
import org.statmux.numerics.linear.Matrices;

/**
 * The stationary distribution of a chain, at every level of a finite one or the lower levels of an infinite one.
 *
 * @param states the probability of each phase, level by level
 * @param tail the probability of each level or more, up to one above the top
 * @param band the longest jump that matters to these levels, unless the jumps' tail is geometric
 * @param lost the mean cells in a step that do not fit below the top of a finite chain
 * @param busy the sums over the levels above 0, unless the jumps are too long to sum
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LevelDistribution(
        int phases, double[] states, double[] tail, int band, double lost, Optional<Busy> busy) {

    /** Sums over all the levels above 0. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Busy(double[] phases, double waiting) {}

    /** Takes the probability beyond the top. */
    static LevelDistribution of(
            int phases, double[] states, double beyond, int band, double lost, Optional<Busy> busy) {
        double[] tail = new double[states.length / phases + 1];
        tail[tail.length - 1] = beyond;
        for (int level = tail.length - 2; level >= 0; level--) {
            tail[level] = tail[level + 1] + Matrices.sum(states, level * phases, (level + 1) * phases);
        }
        return new LevelDistribution(phases, states, tail, band, lost, busy);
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

    LevelDistribution withBand(int longest) {
        return new LevelDistribution(phases, states, tail, longest, lost, busy);
    }

    /** Returns the probability of each level or more. A finite chain's loss stands for the level above its top. */
    double[] tailWithLoss() {
        double[] all = tail.clone();
        all[all.length - 1] += Math.min(lost, all[all.length - 2]);
        return all;
    }
}
