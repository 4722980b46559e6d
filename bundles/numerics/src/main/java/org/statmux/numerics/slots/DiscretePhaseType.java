package org.statmux.numerics.slots;

/**
 * A number of slots as the stay in a chain. Each slot is spent in one phase; at its end the chain stays, advances to
 * the next phase, or the period ends.
 */
public final class DiscretePhaseType {
    private final double[] initial;
    private final double[] stays;
    private final double[] advances;
    private final double[] exits;

    DiscretePhaseType(double[] initial, double[] stays, double[] advances, double[] exits) {
        this.initial = initial;
        this.stays = stays;
        this.advances = advances;
        this.exits = exits;
    }

    public int phases() {
        return initial.length;
    }

    /** Returns the probability that the first slot is spent in the phase. */
    public double initial(int phase) {
        return initial[phase];
    }

    /** Returns the probability that a slot in one phase is followed by a slot in another, or in the same. */
    public double move(int from, int to) {
        if (to == from) {
            return stays[from];
        }
        return to == from + 1 ? advances[from] : 0;
    }

    /** Returns the probability that a slot in the phase is the period's last. */
    public double exit(int phase) {
        return exits[phase];
    }
}
