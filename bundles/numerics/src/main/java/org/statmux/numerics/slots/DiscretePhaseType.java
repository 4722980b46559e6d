package org.statmux.numerics.slots;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A number of slots as the stay in a chain. Each slot is spent in one phase; at its end the chain stays, advances to
 * the next phase, or the period ends.
 */
public record DiscretePhaseType(List<Phase> phases) {
    /**
     * The probabilities of one phase.
     *
     * @param initial that the first slot is spent in it
     * @param stays that a slot in it is followed by another
     * @param advances that the next slot is spent in the next phase
     * @param exit that a slot in it is the period's last
     */
    public record Phase(double initial, double stays, double advances, double exit) {}

    /** Returns a series of stages, each of which ends in a slot with this probability. */
    public static DiscretePhaseType series(int stages, double ends) {
        return new DiscretePhaseType(IntStream.range(0, stages)
                .mapToObj(stage -> new Phase(
                        stage == 0 ? 1 : 0, 1 - ends, stage < stages - 1 ? ends : 0, stage < stages - 1 ? 0 : ends))
                .toList());
    }

    /** Returns the probability that a slot in one phase is followed by a slot in another, or in the same. */
    public double move(int from, int to) {
        if (to == from) {
            return phases.get(from).stays();
        }
        return to == from + 1 ? phases.get(from).advances() : 0;
    }
}
