package org.statmux.simulation.fluid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.statmux.api.queue.DeclinedException;
import org.statmux.simulation.network.FlowSource;
import org.statmux.simulation.network.NetworkObserver;
import org.statmux.simulation.network.ObservationPlan;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.network.Topology.Leg;
import org.statmux.simulation.network.Topology.Server;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.packet.PacketBuffer;
import org.statmux.simulation.packet.PacketSources;
import org.statmux.simulation.sampling.Trajectory;
import org.statmux.simulation.traffic.Inflow;
import org.statmux.simulation.traffic.Inlet;
import org.statmux.simulation.traffic.Superposition;

/** A network that carries fluids, and maybe packets too. Of all its links, the one with the earliest event goes next. */
public final class FluidNetwork implements Trajectory, Inlet {
    private static final double EFFORT_OF_QUEUE = 1;
    private static final double EFFORT_OF_STEP = 2;
    private static final double EFFORT_OF_FLUID = 0.4;
    /** The steps of a link for each packet that crosses it. */
    private static final double STEPS_OF_PACKET = 2.5;

    private static final double ROUNDING = 1e-13;

    /**
     * A change of rate can go round a ring for ever, and without latency it does so in no time. So there it is dropped
     * once it is small, and a hop takes at least a small share of the shortest burst, which no delay includes.
     */
    private static final double RING_TOLERANCE = 1e-6;

    private static final double RING_HOP = 1e-4;

    /** The most effort between two pauses, as a multiple of the usual. */
    private static final double MOST_STRETCHES = 5000;

    private record Connection(int from, int to, boolean isForFluid) {}

    private final List<Leg> legs;
    private final List<Leg> fluidEntries;
    private final Superposition fluids;
    private final PacketSources packetSources;
    private final PacketBuffer packets;
    private final NetworkObserver observer;
    private final List<FluidLink> links = new ArrayList<>();
    private final double[] effortsOfStep;
    private final TournamentTree events;
    private final double stretch;
    private final double window;
    private int source;
    private double now;
    private double effort;

    public FluidNetwork(Topology topology, ObservationPlan plan, SplittableRandom random) {
        legs = topology.legs();
        observer = new NetworkObserver(topology, plan);
        events = new TournamentTree(topology.servers().size());
        fluidEntries = legs.stream()
                .filter(leg -> leg.isFirst() && topology.source(leg).hasFluid())
                .toList();
        fluids = Superposition.of(fluids(topology), this, random);
        packetSources = new PacketSources(topology, true, random);
        packets = packetSources.outlet(legs);
        effortsOfStep = topology.servers().stream()
                .mapToDouble(server -> effortOfStep(topology, server))
                .toArray();
        stretch = Superposition.STRETCH + 64.0 * legs.size();
        window = stretch / (4 * effortRate(topology));
        double leastHop = leastHop(topology);
        Map<Connection, Line> lines = new LinkedHashMap<>();
        @Nullable Line[] lineOfLeg = new Line[legs.size()];
        for (Leg leg : legs) {
            if (!leg.isLast()) {
                Connection connection = new Connection(
                        leg.link(),
                        topology.next(leg).link(),
                        topology.source(leg).hasFluid());
                lineOfLeg[leg.index()] =
                        lines.computeIfAbsent(connection, unused -> line(topology, connection, leastHop));
            }
        }
        topology.servers().forEach(server -> links.add(new FluidLink(topology, server, lineOfLeg, observer)));
        lines.values().forEach(line -> links.get(line.target).inputs.add(line));
    }

    private Line line(Topology topology, Connection connection, double leastHop) {
        double latency = topology.servers().get(connection.from()).latency();
        boolean isInRing = topology.components().stream()
                .anyMatch(ring -> ring.contains(connection.from()) && ring.contains(connection.to()));
        return isInRing && connection.isForFluid()
                ? new Line(connection.to(), Math.max(latency, leastHop), RING_TOLERANCE, events)
                : new Line(connection.to(), latency, ROUNDING, events);
    }

    /** Returns the sources of fluid. */
    public static List<Inflow> fluids(Topology topology) {
        return topology.sources().stream()
                .filter(FlowSource::hasFluid)
                .map(FlowSource::inflow)
                .toList();
    }

    private static double leastHop(Topology topology) {
        double shortest = topology.sources().stream()
                .mapToDouble(source -> source.inflow().burstTime(topology.capacity()))
                .filter(burst -> burst > 0)
                .min()
                .orElse(topology.capacity());
        return RING_HOP * shortest;
    }

    private static double effortOfStep(Topology topology, Server server) {
        return EFFORT_OF_STEP
                + EFFORT_OF_QUEUE * server.queues().size()
                + EFFORT_OF_FLUID
                        * (double) server.legs().stream()
                                .map(topology::source)
                                .filter(FlowSource::hasFluid)
                                .count();
    }

    /** Returns about the effort for a unit of time. It leaves out the events that a busy link makes for other flows. */
    public static double effortRate(Topology topology) {
        double effort = PacketSources.effortRate(topology)
                + fluids(topology).stream().mapToDouble(Inflow::effortRate).sum();
        for (Server server : topology.servers()) {
            effort += effortOfStep(topology, server)
                    * server.legs().stream()
                            .map(topology::source)
                            .mapToDouble(source -> STEPS_OF_PACKET * source.packetRate()
                                    + (source.hasFluid() ? 1.3 * source.stepRate() : 0))
                            .sum();
        }
        return effort;
    }

    @Override
    public void start() {
        now = 0;
        events.clear();
        links.forEach(FluidLink::clear);
        packetSources.start();
        fluids.start();
    }

    @Override
    public double run(double duration, @Nullable Tally tally) {
        observer.begin(tally);
        double from = now;
        double end = from + duration;
        double enough = ++effort + stretch;
        do {
            double until = packetSources.emit(Math.min(end, now + window));
            boolean isThere;
            do {
                isThere = fluids.runTowards(until);
            } while (!isThere);
            effort += packetSources.takeEffort() + fluids.takeEffort();
        } while (now < end && effort < enough);
        for (int link = 0; link < links.size(); link++) {
            step(link, now, null);
        }
        double taken = now < end ? Math.min(duration, now - from) : duration;
        observer.end(now - from);
        rewind(Math.floor(now));
        return taken;
    }

    private void rewind(double time) {
        now -= time;
        fluids.rewind(time);
        packetSources.rewind(time);
        for (int link = 0; link < links.size(); link++) {
            links.get(link).rewind(time);
            events.set(link, events.time(link) - time);
        }
    }

    @Override
    public void advance(double time) {
        while (true) {
            int link = events.first();
            double due = events.time(link);
            double sent = packets.firstTime();
            if (due <= sent && due <= time) {
                step(link, due, null);
            } else if (sent <= time) {
                Transfer packet = new Transfer.Packet(packets.firstLeg(), packets.firstSize(), 0);
                packets.removeFirst();
                step(legs.get(packet.leg()).link(), sent, packet);
            } else {
                now = time;
                return;
            }
        }
    }

    private void step(int link, double time, @Nullable Transfer fromSource) {
        events.set(link, links.get(link).step(time, fromSource));
        effort += effortsOfStep[link];
        if (effort > MOST_STRETCHES * stretch) {
            throw new DeclinedException(
                    "the fluids' changes of rate multiply as they go round a ring; give the sources a packet");
        }
    }

    @Override
    public void setSource(int index) {
        source = index;
    }

    @Override
    public void arrive(double time, double work) {
        advance(time);
        Leg leg = fluidEntries.get(source);
        step(leg.link(), now, new Transfer.Packet(leg.index(), work, 0));
    }

    @Override
    public void setRates(double time, double flow, double total) {
        advance(time);
    }

    @Override
    public void setFlow(int index, double flow) {
        Leg leg = fluidEntries.get(index);
        step(leg.link(), now, new Transfer.Rate(leg.index(), flow, 0, 0));
    }

    @Override
    public double buffer() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double longestExcursion() {
        return links.stream().mapToDouble(FluidLink::longestExcursion).max().orElseThrow();
    }

    @Override
    public double takeEffort() {
        double taken = effort;
        effort = 0;
        return taken;
    }
}
