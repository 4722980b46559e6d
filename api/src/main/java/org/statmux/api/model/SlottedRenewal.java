package org.statmux.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.annotation.versioning.ConsumerType;
import org.statmux.api.Progress;
import org.statmux.api.internal.Checks;

/**
 * Cells that arrive in slots, at a rate that follows a Markov renewal process: each state brings a fixed number of
 * cells in each slot of a stay, and the length of a stay may depend on the state that follows. Every state recurs.
 *
 * <p>Stays are tabulated up to a horizon and summed beyond it. That loses nothing for a queue with fewer waiting places
 * than the horizon, which has stopped changing by then.
 *
 * @param slot the length of a slot, in seconds
 * @param states the states
 * @param horizon the slot, 1 or more, from which stays are summed
 * @param tabulation the same arrivals at other horizons
 */
public record SlottedRenewal(double slot, List<State> states, int horizon, Tabulation tabulation) {
    /** Tabulates the same arrivals anew, for a solver that needs a longer horizon. */
    @ConsumerType
    public interface Tabulation {
        /** Returns the rough time that {@link #at} would take; infinite if the tables would be too large. */
        double seconds(int horizon);

        SlottedRenewal at(int horizon, Progress progress);
    }

    /**
     * A state and its stay. Each table is indexed by slots from 0, and is 0 beyond its length. Its entry at the horizon,
     * if it has one, is the sum over that and all later slots.
     */
    public static final class State {
        private final int cells;
        private final double share;
        private final double[] lasting;
        private final double[][] endings;

        /**
         * Creates the state.
         *
         * @param cells the cells that arrive in each slot
         * @param share the long-run share of slots that are spent in it
         * @param lasting the probability that a stay is longer than k slots
         * @param endings for each state, the probability that a stay is k slots and that state follows: the kernel
         *     q(u, v, k), which is 0 at k = 0; an empty table if it never follows
         */
        public State(int cells, double share, double[] lasting, double[][] endings) {
            Checks.notNegative("cells", cells);
            Checks.positive("share", share);
            this.cells = cells;
            this.share = share;
            this.lasting = lasting.clone();
            this.endings = Arrays.stream(endings)
                    .map(table -> table.length == 0 ? table : table.clone())
                    .toArray(double[][]::new);
        }

        public int cells() {
            return cells;
        }

        public double share() {
            return share;
        }

        /** Returns the table of P(stay &gt; k), whose sum is the mean stay. */
        public double[] lasting() {
            return lasting.clone();
        }

        /** Returns the states that may follow, in rising order. */
        public int[] successors() {
            return IntStream.range(0, endings.length)
                    .filter(next -> endings[next].length > 0)
                    .toArray();
        }

        /** Returns the table of P(stay = k, and this state follows). */
        public double[] ending(int next) {
            return endings[next].clone();
        }
    }

    public SlottedRenewal {
        Checks.positive("slot", slot);
        Checks.atLeast("states", states.size(), 1);
        Checks.atLeast("horizon", horizon, 1);
        states = List.copyOf(states);
    }

    /** Returns the long-run cells per second. */
    public double meanRate() {
        return states.stream()
                        .mapToDouble(state -> state.share() * state.cells())
                        .sum()
                / slot;
    }
}
