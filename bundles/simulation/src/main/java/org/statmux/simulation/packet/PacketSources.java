package org.statmux.simulation.packet;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.simulation.network.FlowSource;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.network.Topology.Leg;

/**
 * The sources of packets. Each in turn makes all its packets of a window of time, and then they are sorted, which is far
 * quicker than keeping a heap of the sources. A window holds some thousand packets, and is shortened during a burst.
 */
public final class PacketSources {
    private static final double EFFORT_OF_PACKET = 0.45;
    private static final double EFFORT_OF_STEP = 1.5;
    private static final double EFFORT_OF_VISIT = 0.3;
    private static final double EFFORT_OF_START = 4;

    private static final int LEAST_BLOCK = 2048;
    private static final int PACKETS_PER_SOURCE = 4;
    private static final int PACKETS_PER_LINK = 64;
    private static final double SHORTEST_WINDOW = 0x1p-40;

    private final Topology topology;
    private final boolean isSteady;
    private final SplittableRandom random;
    private final List<Outlet> outlets = new ArrayList<>();
    private final PacketBuffer unsorted = new PacketBuffer();
    private final BucketSort sorter = new BucketSort();
    private final double block;
    private final double usualWindow;
    private double window;
    private double now;
    private double effort;

    private record Entry(FlowSource source, @Nullable PacketSizes sizes, int leg) {}

    private record Outlet(List<Entry> entries, List<Packetizer> packetizers, PacketBuffer packets) {}

    /** Creates sources that start in their steady state, or else with no packet begun. */
    public PacketSources(Topology topology, boolean isSteady, SplittableRandom random) {
        this.topology = topology;
        this.isSteady = isSteady;
        this.random = random;
        block = Math.max(
                LEAST_BLOCK,
                PACKETS_PER_SOURCE * (double) followed(topology)
                        + PACKETS_PER_LINK * topology.servers().size());
        usualWindow = block
                / topology.sources().stream()
                        .filter(source -> !source.hasFluid())
                        .mapToDouble(source -> source.packetRate() + source.stepRate())
                        .sum();
    }

    /** Returns the number of paths that are followed, which decides the memory. */
    public static long followed(Topology topology) {
        return topology.sources().stream()
                .filter(source -> !source.hasFluid())
                .mapToLong(PacketSources::followed)
                .sum();
    }

    /** Steady Poisson streams add up to one. */
    private static long followed(FlowSource source) {
        boolean merges =
                source.isPoisson() && source.inflow().model() instanceof RenewalKernel kernel && kernel.states() == 1;
        return merges ? 1 : source.inflow().copies();
    }

    /** Returns about the effort for a unit of time. */
    public static double effortRate(Topology topology) {
        return topology.sources().stream()
                .filter(source -> !source.hasFluid())
                .mapToDouble(source -> EFFORT_OF_PACKET * source.packetRate() + EFFORT_OF_STEP * source.stepRate())
                .sum();
    }

    /** Returns where the packets of the flows that begin with these legs will be, in the order of their times. */
    public PacketBuffer outlet(List<Leg> legs) {
        List<Entry> entries = legs.stream()
                .filter(leg -> leg.isFirst() && !topology.source(leg).hasFluid())
                .map(leg -> new Entry(
                        topology.source(leg),
                        topology.source(leg).packet().map(PacketSizes::new).orElse(null),
                        leg.index()))
                .toList();
        PacketBuffer packets = new PacketBuffer();
        if (!entries.isEmpty()) {
            outlets.add(new Outlet(entries, new ArrayList<>(), packets));
        }
        return packets;
    }

    /** Starts afresh at time 0. */
    public void start() {
        now = 0;
        window = usualWindow;
        for (Outlet outlet : outlets) {
            outlet.packets().clear();
            outlet.packetizers().clear();
            for (Entry entry : outlet.entries()) {
                long paths = followed(entry.source());
                double copies = (double) entry.source().inflow().copies() / (double) paths;
                for (long path = 0; path < paths; path++) {
                    outlet.packetizers()
                            .add(new Packetizer(entry.source(), entry.sizes(), copies, entry.leg(), isSteady, random));
                }
                effort += EFFORT_OF_START * (double) paths;
            }
        }
    }

    /** Makes the next window, which ends at this time at the latest, and returns up to when the outlets are complete. */
    public double emit(double most) {
        double planned = Math.min(most, now + window);
        double until = planned;
        double events = 0;
        for (Outlet outlet : outlets) {
            unsorted.take(outlet.packets(), outlet.packets().tail);
            List<Packetizer> packetizers = outlet.packetizers();
            int steps = 0;
            for (int index = 0; index < packetizers.size(); index++) {
                until = packetizers.get(index).emit(unsorted, until);
                steps += packetizers.get(index).takeSteps();
            }
            int packets = unsorted.tail / PacketBuffer.FIELDS;
            events += packets + steps;
            effort += EFFORT_OF_PACKET * packets + EFFORT_OF_STEP * steps + EFFORT_OF_VISIT * packetizers.size();
            sorter.sort(unsorted, outlet.packets(), now, planned);
        }
        if (until < planned || events > 4 * block) {
            window = Math.max(window / 4, SHORTEST_WINDOW * usualWindow);
        } else if (events < block) {
            window = Math.min(2 * window, usualWindow);
        }
        now = Math.max(now, until);
        return now;
    }

    public void rewind(double time) {
        now -= time;
        for (Outlet outlet : outlets) {
            outlet.packets().rewind(time);
            for (Packetizer packetizer : outlet.packetizers()) {
                packetizer.rewind(time);
            }
        }
    }

    /** Returns the effort since the last call. */
    public double takeEffort() {
        double taken = effort;
        effort = 0;
        return taken;
    }
}
