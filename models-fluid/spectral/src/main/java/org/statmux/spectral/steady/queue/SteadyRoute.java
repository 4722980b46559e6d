package org.statmux.spectral.steady.queue;

import java.util.List;
import org.statmux.api.Progress;
import org.statmux.numerics.budget.Cost;

/** A way to find the queue's distribution. Making one allocates nothing large. */
public interface SteadyRoute {
    /** Returns the name that results show. */
    String name();

    Cost cost();

    /** Returns what the substreams' losses add to that, if they are not a by-product. */
    default Cost costByClass() {
        return Cost.NONE;
    }

    /** Returns the operations that each level then takes to read. */
    double operationsPerLevel();

    /**
     * Returns the steady state. A route that can lose digits returns two, computed with different rounding errors, so that
     * their difference shows how many it kept.
     */
    List<SteadyState> solve(Progress progress);
}
