package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.statmux.api.network.NetworkLink;

/**
 * The wait for another queue's packet in service, which is not interrupted. With the probability (their load) / (1 - the
 * load that is served first) a packet also waits for the rest of one. For Poisson packets under priorities that is exact, as
 * for any queue whose server takes vacations.
 *
 * <p>A packet that waited for one on the link before arrives just behind it, and can then wait for nearly all of it.
 */
final class Blocking {
    private static final int LEVELS = 16;

    private final Contention contention;
    private final List<HopTraffic> blockers;
    private final Optional<PacketSizes> sizes;
    private final double probability;

    /** Prepares for a queue and the flows of lower priorities. */
    Blocking(EquivalentQueue queue, List<HopTraffic> lower) {
        this.contention = queue.contention();
        this.blockers = new ArrayList<>(lower);
        NetworkLink link = contention.link();
        double first = 0;
        for (HopTraffic flow : contention.flows()) {
            double multiplier = queue.peer(flow.queue());
            first += multiplier * flow.meanRate() / link.capacity();
            if (multiplier < 1) {
                blockers.add(flow.less(multiplier));
            }
        }
        this.sizes = Contention.sizes(blockers).map(own -> own.plus(link.overhead()));
        double load = packetRate(blockers) / link.capacity();
        this.probability = load / Math.max(load, 1 - first);
    }

    /** Returns the mean work of these flows that is left in service when a queue becomes backlogged. */
    static double meanWork(NetworkLink link, List<HopTraffic> blockers) {
        return Contention.sizes(blockers)
                .map(sizes -> Math.min(1, packetRate(blockers) / link.capacity())
                        * sizes.plus(link.overhead()).sizeBiasedMean()
                        / 2)
                .orElse(0.0);
    }

    private static double packetRate(List<HopTraffic> flows) {
        return flows.stream()
                .filter(flow -> flow.sizes().isPresent())
                .mapToDouble(HopTraffic::meanRate)
                .sum();
    }

    Tail waitOf(HopTraffic flow) {
        if (sizes.isEmpty()) {
            return TabulatedTail.NONE;
        }
        PacketSizes all = sizes.get();
        DoubleUnaryOperator followed = followed(flow);
        double[] levels = DoubleStream.concat(
                        IntStream.range(0, LEVELS)
                                .mapToDouble(i -> all.largest() * (1 - Math.pow(1 - (double) i / LEVELS, 2))),
                        IntStream.range(0, all.count()).mapToDouble(all::size))
                .sorted()
                .distinct()
                .toArray();
        double rate = contention.leftOver();
        return new TabulatedTail(
                Arrays.stream(levels).map(work -> work / rate).toArray(),
                Arrays.stream(levels)
                        .map(work -> Math.max(probability * all.residualAbove(work), followed.applyAsDouble(work)))
                        .toArray());
    }

    /** The packet ahead has started here at once if it found the link free of what did not come with it. */
    private DoubleUnaryOperator followed(HopTraffic flow) {
        if (flow.upstream().isEmpty() || flow.sizes().isEmpty()) {
            return work -> 0;
        }
        int from = flow.upstream().get(0);
        List<HopTraffic> fellows = blockers.stream()
                .filter(other -> other.upstream().indexOf(from) == 0)
                .toList();
        double line = contention.line(from).fluid().meanRate();
        double capacity = contention.link().capacity();
        double chance = Math.min(1, packetRate(fellows) / line)
                * Math.max(0, 1 - (packetRate(blockers) - packetRate(fellows)) / capacity);
        double head = (flow.sizes().get().mean() + flow.overhead()) * capacity / line;
        return Contention.sizes(fellows)
                .map(own -> own.plus(flow.overhead()).sizeBiased())
                .<DoubleUnaryOperator>map(own -> work -> chance * own.expectation(size -> size > work + head ? 1 : 0))
                .orElse(work -> 0);
    }
}
