package org.statmux.mrp.queue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.statmux.api.model.SlottedRenewal;
import org.statmux.mrp.grid.Sequences;
import org.statmux.numerics.linear.Matrices;

/**
 * How a sojourn in one state h moves the queue (Elsayed and Perros 1994, eq. 4):
 *
 * <pre>n′ = max(0, min(n + a(h), B) − S)</pre>
 *
 * <p>That is the same step in each slot, until it meets an end of the buffer. The tables are folded where a sojourn has
 * crossed the whole buffer, and at 0 slots if the queue stands still.
 */
final class SojournSteps {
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

    SojournSteps(SlottedRenewal.State state, int servers, int levels) {
        direction = Integer.signum(state.cells() - servers);
        step = Math.min(levels, Math.abs(state.cells() - servers));
        int horizon = step == 0 ? 0 : (levels + step - 1) / step;
        lasting = Sequences.fold(state.lasting(), horizon);
        next = state.successors();
        endings = Arrays.stream(next)
                .mapToObj(to -> Sequences.fold(state.ending(to), horizon))
                .toArray(double[][]::new);
        chances = Matrices.rowSums(endings);
    }

    static int[] going(SojournSteps[] states, int direction) {
        return IntStream.range(0, states.length)
                .filter(state -> states[state].direction == direction)
                .toArray();
    }
}
