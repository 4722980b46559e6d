package org.statmux.api.distribution;

import org.statmux.api.internal.Checks;
import org.statmux.api.internal.Tables;

/** A time as the stay in a small Markov chain: where it starts, how it moves, and how fast it leaves each phase. */
public final class PhaseType {
    private final double[] initial;
    private final double[][] moves;
    private final double[] exits;

    /**
     * Creates the chain.
     *
     * @param initial the probability of starting in each phase
     * @param moves the rate from each phase to each other; the diagonal is ignored
     * @param exits the rate at which the time ends in each phase
     */
    public PhaseType(double[] initial, double[][] moves, double[] exits) {
        Checks.square("moves", moves, initial.length);
        Checks.stateRates(exits, initial.length);
        this.initial = Checks.normalised("initial", "they add", initial);
        this.moves = Tables.copy(moves);
        this.exits = exits.clone();
    }

    public int phases() {
        return initial.length;
    }

    /** Returns the probability of starting in the phase. */
    public double initial(int phase) {
        return initial[phase];
    }

    /** Returns the rate from one phase to another; 0 from a phase to itself. */
    public double move(int from, int to) {
        return from == to ? 0 : moves[from][to];
    }

    /** Returns the rate at which the time ends in the phase. */
    public double exit(int phase) {
        return exits[phase];
    }
}
