package org.statmux.spectral.steady;

/**
 * How the total rate stands to the capacity.
 *
 * @param overload P(rate &gt; capacity)
 * @param excess the mean of max(rate - capacity, 0)
 */
record RateDistribution(double overload, double excess) {
    private static final int MAX_STATES = 5_000_000;
    private static final double SECONDS_PER_STATE = 3e-7;

    static boolean fits(FluidQueue queue) {
        return cost(queue).isAffordable();
    }

    static Cost cost(FluidQueue queue) {
        double states = RateHalves.states(queue);
        return states > MAX_STATES
                ? Cost.beyond(MAX_STATES, "combinations of rates in half of the classes")
                : Cost.of(states * SECONDS_PER_STATE, states * 80);
    }

    static RateDistribution of(FluidQueue queue) {
        RateHalves halves = new RateHalves(queue);
        return halves.weigh(halves.smaller().chances(), halves.larger().chances());
    }
}
