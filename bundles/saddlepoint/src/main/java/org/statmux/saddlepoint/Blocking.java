package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.statmux.api.network.NetworkLink;

/**
 * The wait for other queues' packets that a fluid model leaves out. A packet in service is not interrupted, so with the
 * probability (their load) / (1 - the load that is served first) a packet also waits for the rest of one of theirs. For
 * Poisson packets under priorities that is exact, as for any queue whose server takes vacations. Under deficit round robin
 * a backlogged queue keeps the link for its whole quantum.
 */
final class Blocking {
    private static final int LEVELS = 16;

    private Blocking() {}

    /** Returns the mean work of lower and equal priorities that is left in service when a queue becomes backlogged. */
    static double meanWork(NetworkLink link, List<HopTraffic> blockers) {
        return Contention.sizes(blockers)
                .map(sizes -> Math.min(1, packetLoad(link, blockers))
                        * sizes.plus(link.overhead()).sizeBiasedMean()
                        / 2)
                .orElse(0.0);
    }

    private static double packetLoad(NetworkLink link, List<HopTraffic> flows) {
        return flows.stream()
                        .filter(flow -> flow.sizes().isPresent())
                        .mapToDouble(HopTraffic::meanRate)
                        .sum()
                / link.capacity();
    }

    /**
     * Returns the independent terms of the wait.
     *
     * @param lower the flows of lower priorities
     * @param quantum the queue's own quantum
     */
    static List<Tail> waits(EquivalentQueue queue, List<HopTraffic> lower, double quantum) {
        Contention contention = queue.contention();
        NetworkLink link = contention.link();
        List<HopTraffic> blockers = new ArrayList<>(lower);
        double first = 0;
        for (HopTraffic flow : contention.flows()) {
            double multiplier = queue.peer(flow.queue());
            first += multiplier * flow.meanRate() / link.capacity();
            if (multiplier < 1) {
                blockers.add(flow.less(multiplier));
            }
        }
        double higher =
                Contention.meanRate(contention.flows(flow -> contention.isHigher(flow.queue()))) / link.capacity();
        double left = link.capacity() * (1 - higher);
        List<Tail> waits = new ArrayList<>();
        Optional<PacketSizes> sizes = Contention.sizes(blockers).map(own -> own.plus(link.overhead()));
        if (sizes.isPresent()) {
            double load = packetLoad(link, blockers);
            waits.add(residual(sizes.get(), load / Math.max(load, 1 - first), left));
        }
        for (int other = 0; other < link.queues().size(); other++) {
            int peer = other;
            List<HopTraffic> flows = contention.flows(flow -> flow.queue() == peer);
            Optional<PacketSizes> own = Contention.sizes(flows);
            if (contention.isPeer(peer) && own.isPresent()) {
                double beyond =
                        quantum * contention.relativeWeight(peer) - own.get().sizeBiasedMean();
                double load = Contention.meanRate(flows) / link.capacity();
                double busy = load / Math.max(load, 1 - first + queue.peer(peer) * load);
                double turn =
                        Math.max(0, beyond) * (1 + link.overhead() / own.get().mean());
                waits.add(new TabulatedTail(
                        new double[] {0, turn / left}, new double[] {(1 - queue.peer(peer)) * busy * busy, 0}));
            }
        }
        return waits;
    }

    private static Tail residual(PacketSizes sizes, double probability, double rate) {
        double[] times = new double[LEVELS + sizes.count()];
        for (int i = 0; i < times.length; i++) {
            times[i] = (i < LEVELS
                    ? sizes.largest() * (1 - Math.pow(1 - (double) i / LEVELS, 2))
                    : sizes.size(i - LEVELS));
        }
        double[] levels = Arrays.stream(times).sorted().distinct().toArray();
        return new TabulatedTail(
                Arrays.stream(levels).map(work -> work / rate).toArray(),
                Arrays.stream(levels)
                        .map(work -> probability * sizes.residualAbove(work))
                        .toArray());
    }
}
