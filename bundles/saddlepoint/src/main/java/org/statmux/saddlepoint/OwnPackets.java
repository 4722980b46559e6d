package org.statmux.saddlepoint;

import java.util.List;
import org.statmux.api.traffic.Cumulant;

/**
 * How often a packet finds its queue busy. It sees other sources at a random instant, but not its own, nor the link that
 * it came over: they are sending now, and their last packet came no later than the time that this one took to make.
 */
final class OwnPackets {
    private OwnPackets() {}

    /** Returns the probability, in a queue with this load. */
    static double busy(HopTraffic flow, EquivalentQueue queue, double load) {
        double capacity = queue.capacity();
        Cumulant one = flow.fluid();
        double mean = one.meanRate();
        if (one.jumpRate() > 0 || flow.sizes().isEmpty()) {
            // Of a batch that is cut into packets, all but the first wait.
            double batch = one.variance(NetInput.INSTANT) / (mean * NetInput.INSTANT);
            double packet = flow.sizes()
                    .map(sizes -> sizes.sizeBiasedMean() * (1 + flow.overhead() / sizes.mean()))
                    .orElse(batch);
            return batch > packet ? 1 - (1 - load) * packet / batch : load;
        }
        PacketSizes sizes = flow.sizes().get().plus(flow.overhead());
        double sending = mean + one.variance(NetInput.INSTANT) / (mean * NetInput.INSTANT * NetInput.INSTANT);
        double own = flow.source().isPoisson() ? sending / capacity : overlap(sizes, sizes, sending / capacity);
        double others = load - mean / capacity;
        if (flow.upstream() == HopTraffic.SOURCE) {
            return flow.source().isPoisson() ? others + own : others + (1 - others) * own;
        }
        Contention contention = queue.contention();
        List<HopTraffic> fellows = contention.flows(other -> other.upstream() == flow.upstream());
        double fellowRate = fellows.stream()
                .mapToDouble(other -> queue.queueFactor(other.queue()) * other.meanRate())
                .sum();
        double line = contention.line(flow.upstream()).fluid().meanRate();
        double backToBack = Math.min(1, (fellowRate - mean + (flow.source().isPoisson() ? sending : 0)) / line);
        PacketSizes before = Contention.sizes(fellows).orElseThrow().plus(flow.overhead());
        // The gap before a packet is its own sending time on the earlier link, and else a random idle time.
        double spaced = sizes.expectation(size -> before.residualAbove(size * capacity / line));
        double random = Math.min(1, backToBack * line / capacity) * spaced;
        double fellow = backToBack * overlap(before, sizes, line / capacity) + (1 - backToBack) * random;
        double strangers = load - fellowRate / capacity;
        return 1 - (1 - Math.min(1, strangers + fellow)) * (1 - (flow.source().isPoisson() ? 0 : own));
    }

    /** Returns the probability that a packet is still being sent when the next has come at this multiple of the rate. */
    private static double overlap(PacketSizes earlier, PacketSizes later, double speed) {
        return earlier.expectation(first -> later.expectation(second -> first * speed > second * (1 + 1e-9) ? 1 : 0));
    }
}
