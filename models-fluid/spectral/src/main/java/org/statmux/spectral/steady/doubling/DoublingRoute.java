package org.statmux.spectral.steady.doubling;

import java.util.List;
import java.util.function.Function;
import org.statmux.api.Progress;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.steady.queue.QueueDistribution;
import org.statmux.spectral.steady.queue.SteadyRoute;
import org.statmux.spectral.steady.queue.SteadyState;

/** The route for any chain, through a {@link LayerDistribution} or a {@link LadderDistribution}. */
public record DoublingRoute(FluidQueue queue) implements SteadyRoute {
    static final int USUAL_DOUBLINGS = 22;

    private static final double OPERATIONS_PER_ENTRY = 2.5;

    @Override
    public String name() {
        return "doubling";
    }

    @Override
    public Cost cost() {
        return cost(queue.states(), USUAL_DOUBLINGS);
    }

    /** The number of doublings is not known beforehand, so each one checks that there is room for it. */
    static void requireMemory(int states, int doublings) {
        Budget.require(
                new Cost(0, cost(states, doublings).bytes()),
                () -> "so long a queue with so many states",
                "use fewer sources or phases, a smaller buffer, or a load further from 1");
    }

    /** Every layer is kept, with the factors of its pair, and a few more matrices are in use at any time. */
    private static Cost cost(double states, int doublings) {
        double entries = states * states;
        return new Cost(
                2 * doublings * entries * states * Budget.DENSE_FLOP, (1.25 * doublings + 8) * Double.BYTES * entries);
    }

    @Override
    public double operationsPerLevel() {
        return USUAL_DOUBLINGS * queue.states() * queue.states() * OPERATIONS_PER_ENTRY;
    }

    @Override
    public List<SteadyState> solve(Progress progress) {
        ReversedChain chain = new ReversedChain(queue);
        Function<ReversedChain.Start, QueueDistribution> from = queue.link().hasFiniteBuffer()
                ? new LayerDistribution(chain, queue.link().buffer(), progress)::from
                : new LadderDistribution(chain, progress)::from;
        return List.of(new SteadyState(from.apply(chain.start()), substream -> from.apply(chain.start(substream))));
    }
}
