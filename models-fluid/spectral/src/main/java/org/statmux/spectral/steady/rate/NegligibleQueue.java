package org.statmux.spectral.steady.rate;

import java.util.List;
import org.statmux.api.Progress;
import org.statmux.api.queue.Link;
import org.statmux.numerics.budget.Cost;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.steady.queue.QueueDistribution;
import org.statmux.spectral.steady.queue.SteadyRoute;
import org.statmux.spectral.steady.queue.SteadyState;

/**
 * A queue too rare for a double, which a search for a capacity meets and need not solve. What drains is at most what
 * came in excess, so P(Q &gt; 0) ≤ P(rate &gt; C - δ) + E max(rate - C, 0)/δ for any δ &gt; 0.
 */
public record NegligibleQueue(FluidQueue queue) implements SteadyRoute {
    private static final double MARGIN = 0.01;
    private static final double QUICK_SECONDS = 0.1;

    /** A larger buffer could lift the mean queue back into the range of doubles. */
    private static final double LARGEST_BUFFER = 1e12;

    /** Returns whether that bound is quick to find and underflows. */
    public static boolean holds(FluidQueue queue) {
        Link link = queue.link();
        if (!queue.isStable()
                || link.buffer() > LARGEST_BUFFER
                || RateDistribution.cost(queue).seconds() > QUICK_SECONDS) {
            return false;
        }
        Link slower = link.withCapacity(link.capacity() - MARGIN * (link.capacity() - queue.meanRate()));
        return RateDistribution.of(new FluidQueue(queue.groups(), queue.constantRate(), queue.meanRate(), slower))
                        .overload()
                == 0;
    }

    @Override
    public String name() {
        return "bound from the rate";
    }

    @Override
    public Cost cost() {
        return RateDistribution.cost(queue);
    }

    @Override
    public double operationsPerLevel() {
        return 0;
    }

    @Override
    public List<SteadyState> solve(Progress progress) {
        return List.of(new SteadyState(empty(queue.meanRate()), substream -> empty(substream.meanRate())));
    }

    private static QueueDistribution empty(double offeredRate) {
        return new QueueDistribution.Of(level -> 0, 0, 0, offeredRate);
    }
}
