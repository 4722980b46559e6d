package org.statmux.saddlepoint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Network;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Cumulant;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;

/**
 * A flow as its sources make it.
 *
 * @param flow the flow
 * @param sources its work, before it is cut into packets
 * @param sizes its packets; empty for a fluid
 */
record FlowTraffic(Flow flow, CumulantClass sources, Optional<PacketSizes> sizes) {
    /** A trace's sizes are those of about so many of its records, in so many bins to an octave. */
    private static final int RECORDS = 20_000;

    private static final int BINS = 16;

    /**
     * Describes every flow.
     *
     * @throws DeclinedException if one has no cumulant
     */
    static List<FlowTraffic> of(Network network) {
        Map<Distribution, PacketSizes> known = new HashMap<>();
        return network.flows().stream()
                .map(flow -> new FlowTraffic(
                        flow,
                        ClassCumulants.of(unemitted(flow), Link.of(1)),
                        flow.packet()
                                .map(size -> known.computeIfAbsent(size, same -> stated(flow, size)))
                                .or(() -> batchSizes(flow.sources().traffic()))))
                .toList();
    }

    /** Returns a flow's sources without their emission, which in a network is about packets and not cells. */
    static TrafficClass unemitted(Flow flow) {
        return new TrafficClass(
                flow.name(), flow.sources().traffic(), flow.sources().count(), Optional.empty());
    }

    private static PacketSizes stated(Flow flow, Distribution size) {
        if (Traffic.of(BatchMatrices.poisson(1, size))
                .view(Cumulant.class)
                .orElseThrow()
                .hasHeavyJumps()) {
            throw new DeclinedException("source '" + flow.name() + "' has packet sizes with a heavy tail, which no"
                    + " exponential tilt describes; sizes with an exponential tail or a table of sizes would work");
        }
        return PacketSizes.of(size);
    }

    private static Optional<PacketSizes> batchSizes(Traffic traffic) {
        return traffic.faithfulView(Recording.class)
                .map(FlowTraffic::recordSizes)
                .or(() -> traffic.faithfulView(BatchMatrices.class)
                        .map(batches -> PacketSizes.mixed(
                                batches.streams().stream()
                                        .map(stream -> PacketSizes.of(stream.size()))
                                        .toList(),
                                batches.streams().stream()
                                        .mapToDouble(batches::batchRate)
                                        .toArray())));
    }

    private static PacketSizes recordSizes(Recording recording) {
        Map<Long, double[]> bins = new HashMap<>();
        int taken = Math.min(RECORDS, recording.records());
        for (int i = 0; i < taken; i++) {
            double work = recording.work((int) ((long) i * recording.records() / taken));
            double[] bin = bins.computeIfAbsent(Math.round(BINS * Math.log(work) / Math.log(2)), key -> new double[2]);
            bin[0]++;
            bin[1] += work;
        }
        Map<Double, Double> weights = new HashMap<>();
        bins.values().forEach(bin -> weights.put(bin[1] / bin[0], bin[0]));
        return PacketSizes.of(weights);
    }

    /** Returns whether its work comes at a rate, and is then cut into packets. */
    boolean isPacketised() {
        return flow.packet().isPresent() && sources.cumulant().jumpRate() == 0;
    }

    boolean isPoisson() {
        return flow.sources().emission().equals(Optional.of(Emission.POISSON));
    }
}
