package org.statmux.mrp.superposition;

import java.util.List;
import java.util.Optional;
import org.statmux.api.Progress;
import org.statmux.mrp.grid.SlotGrid;
import org.statmux.mrp.grid.Sojourn;
import org.statmux.numerics.budget.Cost;

/** A way to superpose the changing sources of one mix. Making one is cheap, and says how large the result would be. */
interface Superposition {
    /**
     * A state of the result.
     *
     * @param name what it is, in words
     * @param cells the cells that the changing sources bring in each slot
     * @param visits its share of all visits
     * @param stay its stay, folded at the horizon, with endings by the index of each state
     */
    record State(String name, int cells, double visits, Sojourn stay) {}

    /** Returns the cells in a slot of each state that the result may have. */
    int[] cells();

    /** Returns roughly how many states may follow one. */
    double successors();

    Cost cost(SlotGrid grid);

    /** Returns how the result may differ from the slotted sources; empty if it is exact. */
    Optional<Caveat> caveat();

    List<State> states(SlotGrid grid, Progress progress);
}
