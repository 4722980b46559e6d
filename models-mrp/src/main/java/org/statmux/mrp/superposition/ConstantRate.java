package org.statmux.mrp.superposition;

import java.util.List;
import java.util.Optional;
import org.statmux.api.Progress;
import org.statmux.mrp.grid.SlotGrid;
import org.statmux.mrp.grid.Sojourn;
import org.statmux.numerics.budget.Cost;

/** The superposition of a mix in which no rate changes: one state, which follows itself in each slot. */
final class ConstantRate implements Superposition {
    @Override
    public int[] cells() {
        return new int[] {0};
    }

    @Override
    public double successors() {
        return 1;
    }

    @Override
    public Cost cost(SlotGrid grid) {
        return Cost.NONE;
    }

    @Override
    public Optional<Caveat> caveat() {
        return Optional.empty();
    }

    @Override
    public List<State> states(SlotGrid grid, Progress progress) {
        return List.of(new State("constant", 0, 1, new Sojourn(new double[] {1}, new double[][] {{0, 1}})));
    }
}
