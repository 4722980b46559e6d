package org.statmux.spectral.steady.rate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.statmux.api.Progress;
import org.statmux.api.queue.Link;
import org.statmux.numerics.budget.Cost;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.steady.queue.QueueDistribution;
import org.statmux.spectral.steady.queue.SteadyRoute;
import org.statmux.spectral.steady.queue.SteadyState;

/**
 * A queue that never moves: it has no buffer, or the rate R never falls below the capacity. It loses E(R − C)⁺, so it
 * needs at most the distribution of the rate.
 */
public record FixedLevel(FluidQueue queue) implements SteadyRoute {
    @Override
    public String name() {
        return "fixed level";
    }

    @Override
    public Cost cost() {
        return queue.canRise() && queue.canFall() ? RateDistribution.cost(queue) : Cost.NONE;
    }

    @Override
    public Cost costByClass() {
        return queue.canRise() ? BufferlessLoss.cost(queue) : Cost.NONE;
    }

    @Override
    public double operationsPerLevel() {
        return 0;
    }

    @Override
    public List<SteadyState> solve(Progress progress) {
        QueueDistribution total = total();
        // One pass finds the losses of all substreams, so it is made when the first is asked for.
        Map<FluidQueue, BufferlessLoss> losses = new HashMap<>();
        return List.of(new SteadyState(total, substream -> {
            double lost = queue.canRise()
                    ? losses.computeIfAbsent(queue, same -> new BufferlessLoss(same, progress))
                            .lostRate(substream)
                    : 0;
            return at(total.mean(), lost, substream.meanRate() - lost);
        }));
    }

    private QueueDistribution total() {
        Link link = queue.link();
        if (!queue.canRise()) {
            return at(0, 0, queue.meanRate());
        }
        if (!queue.canFall()) {
            return at(link.buffer(), Math.max(0, queue.meanRate() - link.capacity()), link.capacity());
        }
        double lost = RateDistribution.of(queue).excess();
        return at(0, lost, queue.meanRate() - lost);
    }

    private static QueueDistribution at(double level, double lostRate, double carriedRate) {
        return new QueueDistribution.Of(below -> 1, level, lostRate, carriedRate);
    }
}
