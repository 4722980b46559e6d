package org.statmux.simulation.network;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.network.Flow;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.SamplePath;
import org.statmux.simulation.traffic.Inflow;

/**
 * The sources of one flow, ready to be simulated.
 *
 * @param inflow their paths
 * @param packet the size of the packets into which their work is cut, if it is
 * @param form what they give out
 * @param packetRate their packets in a unit of time
 * @param stepRate about the steps of their paths in a unit of time
 */
public record FlowSource(Inflow inflow, Optional<Distribution> packet, Form form, double packetRate, double stepRate) {
    private static final int PROBES = 64;
    private static final int STEPS_PER_PROBE = 64;

    /** What a flow is made of. */
    public enum Form {
        PACKETS,
        FLUID,
        /** A fluid with batches, which only a plug-in's own sample path can be. */
        BOTH
    }

    private FlowSource(Inflow inflow, Optional<Distribution> packet, Form form, double packetRate) {
        // A stretch of a trace says little of its pace.
        this(
                inflow,
                packet,
                form,
                packetRate,
                inflow.model() instanceof Recording recording
                        ? inflow.copies() * (recording.records() / (recording.period() * inflow.pathCapacity()))
                        : inflow.stepRate());
    }

    /**
     * Prepares a flow.
     *
     * @param capacity the units of the simulation's time in a second
     * @throws DeclinedException if its emission needs slots, or a size that it lacks
     */
    public static FlowSource of(Flow flow, SamplePath path, WorkUnit unit, double capacity) {
        boolean batches = Inflow.bringsBatches(path.model());
        Emission stated = flow.sources().emission().orElse(Emission.FLUID);
        Optional<Distribution> packet = flow.packet();
        if (stated == Emission.SLOTTED) {
            throw new DeclinedException(
                    flow.name()
                            + " states emit: slotted, but links with packets, queues or routes have no slots; state even or poisson");
        } else if (packet.isEmpty() && stated != Emission.FLUID && !batches) {
            if (!unit.isCell()) {
                throw new DeclinedException(
                        flow.name() + " states emit: " + stated.word() + " but no size; give it a packet");
            }
            packet = Optional.of(new Deterministic(1));
        }
        Emission emission =
                packet.isEmpty() || batches ? Emission.FLUID : stated == Emission.POISSON ? stated : Emission.EVEN;
        Inflow inflow = Inflow.of(flow.sources(), path, emission, capacity);
        if (packet.isPresent()) {
            return new FlowSource(
                    inflow, packet, Form.PACKETS, inflow.load() / packet.get().mean());
        } else if (batches) {
            return new FlowSource(inflow, packet, Form.PACKETS, flow.packetRate() / capacity);
        }
        return inflow.isFluid() ? new FlowSource(inflow, packet, Form.FLUID, 0) : probed(inflow);
    }

    /** A path that names no peak rate may bring batches, which only drawing it can tell. */
    private static FlowSource probed(Inflow inflow) {
        SplittableRandom random = new SplittableRandom(1);
        double flowed = 0;
        double batched = 0;
        int batches = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            SamplePath.Walk walk = inflow.path().start(random);
            for (int step = 0; step < STEPS_PER_PROBE && Double.isFinite(walk.duration()); step++) {
                flowed += inflow.rateOf(walk) * inflow.durationOf(walk);
                batched += inflow.batchOf(walk);
                batches += walk.batch() > 0 ? 1 : 0;
                walk.advance();
            }
        }
        return batches == 0
                ? new FlowSource(inflow, Optional.empty(), Form.FLUID, 0)
                : new FlowSource(
                        inflow,
                        Optional.empty(),
                        flowed > 0 ? Form.BOTH : Form.PACKETS,
                        inflow.load() * batches / (flowed + batched));
    }

    public boolean hasPackets() {
        return form != Form.FLUID;
    }

    public boolean hasFluid() {
        return form != Form.PACKETS;
    }

    public boolean isPoisson() {
        return inflow.emission() == Emission.POISSON;
    }

    public boolean hasHeavyTail() {
        return inflow.hasHeavyTail() || packet.filter(Inflow::isHeavy).isPresent();
    }

    /** Returns the most that one packet holds; 0 for a fluid. */
    public double largestPacket() {
        return hasPackets() ? sizes(Distribution::maximum).max().orElse(Double.POSITIVE_INFINITY) : 0;
    }

    /** Returns a size that no packet is below. */
    public double smallestPacket() {
        return sizes(FlowSource::minimum).min().orElse(0);
    }

    /** Returns the sizes of a trace's records, or an extreme of each law of sizes; none if nothing is known. */
    private DoubleStream sizes(ToDoubleFunction<Distribution> extreme) {
        if (packet.isEmpty() && inflow.model() instanceof Recording recording) {
            return IntStream.range(0, recording.records())
                    .mapToDouble(recording::work)
                    .filter(work -> work > 0);
        }
        boolean areBatches = packet.isEmpty() && Inflow.bringsBatches(inflow.model());
        return (areBatches ? inflow.distributions() : packet.stream()).mapToDouble(extreme);
    }

    private static double minimum(Distribution size) {
        double low = 0;
        double high = size.mean();
        for (int halving = 0; halving < 40 && size.survival(0) > 1 - 1e-15; halving++) {
            double middle = (low + high) / 2;
            if (size.survival(middle) < size.survival(0)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }
}
