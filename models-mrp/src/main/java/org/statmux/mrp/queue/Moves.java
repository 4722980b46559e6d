package org.statmux.mrp.queue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.mrp.Curves;
import org.statmux.numerics.linear.Matrices;

/**
 * How a stay in one state moves the queue: by the same step in each slot (eq. 4), until it meets an end of the buffer.
 * The tables are folded where a stay has crossed the whole buffer, and at 0 slots if the queue stands still.
 */
final class Moves {
    /** The sign of cells in a slot less servers. */
    final int direction;

    /** The levels crossed in a slot. */
    final int step;

    final double[] lasting;
    final int[] next;

    /** For each of {@link #next}, the kernel q(u, v, k). */
    final double[][] endings;

    /** For each of {@link #next}, the probability that it follows. */
    final double[] chances;

    Moves(SlottedRenewal.State state, int servers, int levels) {
        direction = Integer.signum(state.cells() - servers);
        step = Math.min(levels, Math.abs(state.cells() - servers));
        int horizon = step == 0 ? 0 : (levels + step - 1) / step;
        lasting = Curves.fold(state.lasting(), horizon);
        next = state.successors();
        endings = Arrays.stream(next)
                .mapToObj(to -> Curves.fold(state.ending(to), horizon))
                .toArray(double[][]::new);
        chances = Matrices.rowSums(endings);
    }

    static int[] going(Moves[] states, int direction) {
        return IntStream.range(0, states.length)
                .filter(state -> states[state].direction == direction)
                .toArray();
    }
}
