package org.statmux.mrp.superposition;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.statmux.mrp.grid.ResidualLife;
import org.statmux.mrp.grid.SlotGrid;
import org.statmux.mrp.grid.Sojourn;

/** A Markov renewal process on a {@link SlotGrid}: one source, or an aggregate of several. */
final class TabulatedProcess {
    /** The share of visits below which a state is dropped, before its numbers underflow. */
    static final double RAREST = 1e-280;

    /** Up to so many states are not worth several threads. */
    static final int FEW_STATES = 24;

    final int[] cells;

    /** The share of all visits that go to each state (π). */
    final double[] visits;

    final Sojourn[] stays;
    final Sojourn[] residuals;

    /** Whether what is left of a state's stay differs from the whole of it. */
    final boolean[] ages;

    TabulatedProcess(int[] cells, double[] visits, Sojourn[] stays, boolean[] ages, ResidualLife rule, SlotGrid grid) {
        this.cells = cells;
        this.visits = visits;
        this.stays = stays;
        this.ages = ages;
        this.residuals = states().mapToObj(state -> ages[state] ? rule.of(stays[state], grid) : stays[state])
                .toArray(Sojourn[]::new);
    }

    /** Returns the states, in parallel if they are many. */
    private IntStream states() {
        IntStream all = IntStream.range(0, cells.length);
        return cells.length > FEW_STATES ? all.parallel() : all;
    }

    /** Returns whether some transition can take k slots and also k + 1, so that it keeps step with no other process. */
    boolean drifts() {
        return Arrays.stream(stays)
                .flatMap(stay -> Arrays.stream(stay.endings()))
                .anyMatch(ending ->
                        IntStream.range(1, ending.length).anyMatch(i -> ending[i - 1] > 0 && ending[i] > 0));
    }
}
