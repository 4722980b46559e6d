package org.statmux.spectral.steady.rate;

import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.spectral.chain.FluidQueue;

/**
 * How the total rate stands to the capacity.
 *
 * @param overload P(rate &gt; capacity)
 * @param excess the mean of max(rate - capacity, 0)
 */
public record RateDistribution(double overload, double excess) {
    /**
     * Beyond so many combinations of rates in half of the classes, overload is not worth its time beside other values.
     */
    private static final int MAX_STATES = 5_000_000;

    private static final double OPERATIONS_PER_STATE = 1500;

    public static boolean fits(FluidQueue queue) {
        return Budget.allows(cost(queue));
    }

    public static Cost cost(FluidQueue queue) {
        double states = RateHalves.states(queue);
        return states > MAX_STATES ? Cost.UNBOUNDED : new Cost(states * OPERATIONS_PER_STATE, states * 80);
    }

    public static RateDistribution of(FluidQueue queue) {
        RateHalves halves = new RateHalves(queue);
        return halves.weigh(halves.smaller().chances(), halves.larger().chances());
    }
}
