package org.statmux.spectral.steady;

import java.util.List;
import org.statmux.api.Progress;

/** The route for any chain, through a {@link SlabDistribution}. */
record DoublingRoute(FluidQueue queue) implements Route {
    static final int USUAL_DOUBLINGS = 22;

    private static final int MAX_STATES = 4_000;

    @Override
    public String name() {
        return "doubling";
    }

    @Override
    public Cost cost() {
        double states = queue.states();
        if (states > MAX_STATES) {
            return Cost.beyond(MAX_STATES, "when a source has more than two phases");
        }
        double entries = states * states;
        return Cost.of(
                USUAL_DOUBLINGS * 3 * entries * states / Cost.FLOPS, 2 * USUAL_DOUBLINGS * Double.BYTES * entries);
    }

    @Override
    public List<QueueDistribution> solve(Progress progress) {
        return List.of(
                new SlabDistribution(new ReversedChain(queue), queue.link().buffer(), progress));
    }
}
