package org.statmux.simulation.packet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.statmux.simulation.network.NetworkObserver;
import org.statmux.simulation.network.ObservationPlan;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.network.Topology.Leg;
import org.statmux.simulation.network.Topology.Server;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.sampling.Trajectory;
import org.statmux.simulation.traffic.Superposition;

/**
 * A network that carries only packets. Each link takes a whole window of arrivals at once, after the links that feed it.
 * The links of a ring feed each other, so they advance together, in steps no longer than a packet needs to cross one.
 */
public final class PacketNetwork implements Trajectory {
    private static final double EFFORT_OF_HOP = 1.05;
    private static final double EFFORT_OF_MERGE = 0.4;
    private static final double EFFORT_OF_VISIT = 1.6;
    private static final double EFFORT_OF_LOOK = 0.05;

    /** With more legs than this, their counts and packets no longer stay in the cache. */
    private static final double CACHED_LEGS = 200;

    /** A link with the lines that bring it packets, each in the order of their times. */
    private static final class Node {
        final PacketLink link;
        final List<PacketBuffer> inputs = new ArrayList<>();
        final List<Node> successors = new ArrayList<>();
        /** In a ring, the time of its next event. */
        double next;

        Node(PacketLink link) {
            this.link = link;
        }

        void findNext() {
            next = link.nextDeparture();
            for (int index = 0; index < inputs.size(); index++) {
                double arrival = inputs.get(index).firstTime();
                next = arrival < next ? arrival : next;
            }
        }
    }

    /** Links that feed each other, or one alone, and the least time in which a packet crosses one. */
    private record Component(List<Node> nodes, double lookahead) {}

    private final PacketSources sources;
    private final NetworkObserver observer;
    private final List<Node> nodes = new ArrayList<>();
    private final List<PacketBuffer> lines = new ArrayList<>();
    private final List<Component> components = new ArrayList<>();
    private final PacketBuffer gathered = new PacketBuffer();
    private final PacketBuffer merged = new PacketBuffer();
    private final BucketSort sorter = new BucketSort();
    private final double stretch;
    private final double effortOfHop;
    private double effort;

    /** Creates a network whose sources start in their steady state, or else with no packet begun. */
    public PacketNetwork(Topology topology, ObservationPlan plan, boolean isSteady, SplittableRandom random) {
        sources = new PacketSources(topology, isSteady, random);
        observer = new NetworkObserver(topology, plan);
        stretch = Superposition.STRETCH + 64.0 * topology.legs().size();
        effortOfHop = effortOfHop(topology);
        int[] queueOfLeg = topology.legs().stream().mapToInt(Leg::queue).toArray();
        @Nullable PacketBuffer[] lineOfLeg = new PacketBuffer[queueOfLeg.length];
        for (Server server : topology.servers()) {
            Node node = new Node(new PacketLink(topology, server, queueOfLeg, lineOfLeg, observer));
            if (server.legs().stream().anyMatch(Leg::isFirst)) {
                node.inputs.add(sources.outlet(server.legs()));
            }
            nodes.add(node);
        }
        Map<List<Integer>, PacketBuffer> between = new HashMap<>();
        for (Leg leg : topology.legs()) {
            if (!leg.isLast()) {
                lineOfLeg[leg.index()] = between.computeIfAbsent(
                        List.of(leg.link(), topology.next(leg).link()),
                        ends -> connect(nodes.get(ends.get(0)), nodes.get(ends.get(1))));
            }
        }
        for (List<Integer> links : topology.components()) {
            double lookahead = links.size() == 1
                    ? 0
                    : links.stream()
                            .mapToDouble(link ->
                                    crossing(topology, topology.servers().get(link)))
                            .min()
                            .orElseThrow();
            components.add(new Component(links.stream().map(nodes::get).toList(), lookahead));
        }
    }

    /** Returns about the effort for a unit of time. */
    public static double effortRate(Topology topology) {
        double effort = PacketSources.effortRate(topology);
        for (List<Integer> links : topology.components()) {
            double inRing = links.size() == 1 ? 0 : 2 * EFFORT_OF_VISIT;
            for (int link : links) {
                effort += (effortOfHop(topology) + inRing)
                        * topology.servers().get(link).legs().stream()
                                .mapToDouble(leg -> topology.source(leg).packetRate())
                                .sum();
            }
        }
        return effort;
    }

    private static double effortOfHop(Topology topology) {
        int legs = topology.legs().size();
        return EFFORT_OF_HOP * (1 + legs / (legs + CACHED_LEGS));
    }

    private PacketBuffer connect(Node from, Node to) {
        PacketBuffer line = new PacketBuffer();
        lines.add(line);
        to.inputs.add(line);
        from.successors.add(to);
        return line;
    }

    private static double crossing(Topology topology, Server server) {
        double smallest = server.legs().stream()
                .mapToDouble(topology::smallestPacket)
                .min()
                .orElse(0);
        return server.latency() + (smallest + server.overhead()) / server.speed();
    }

    @Override
    public void start() {
        sources.start();
        lines.forEach(PacketBuffer::clear);
        nodes.forEach(node -> node.link.clear());
    }

    @Override
    public double run(double duration, @Nullable Tally tally) {
        observer.begin(tally);
        double enough = ++effort + stretch;
        double now = 0;
        do {
            double from = now;
            now = sources.emit(duration);
            effort += sources.takeEffort();
            for (int index = 0; index < components.size(); index++) {
                Component component = components.get(index);
                if (component.nodes().size() > 1) {
                    advanceRing(component, now);
                }
                for (int place = 0; place < component.nodes().size(); place++) {
                    advance(component.nodes().get(place), from, now);
                }
            }
        } while (now < duration && effort < enough);
        observer.end(now);
        sources.rewind(now);
        for (PacketBuffer line : lines) {
            line.rewind(now);
        }
        for (Node node : nodes) {
            node.link.rewind(now);
        }
        return now;
    }

    private void advanceRing(Component ring, double until) {
        List<Node> members = ring.nodes();
        members.forEach(Node::findNext);
        while (true) {
            double first = Double.POSITIVE_INFINITY;
            for (int index = 0; index < members.size(); index++) {
                first = members.get(index).next < first ? members.get(index).next : first;
            }
            if (first > until) {
                return;
            }
            // Nothing that any of them begins to send from now on arrives before then.
            double safe = Math.min(until, first + ring.lookahead() * (1 - 1e-3));
            effort += EFFORT_OF_LOOK * members.size();
            for (int index = 0; index < members.size(); index++) {
                Node node = members.get(index);
                if (node.next <= safe) {
                    advance(node, first, safe);
                    node.findNext();
                    node.successors.forEach(Node::findNext);
                }
            }
        }
    }

    private void advance(Node node, double from, double until) {
        PacketBuffer arrivals = merged;
        int busy = 0;
        for (int index = 0; index < node.inputs.size(); index++) {
            if (node.inputs.get(index).firstTime() <= until) {
                arrivals = node.inputs.get(index);
                busy++;
            }
        }
        if (busy > 1) {
            for (int index = 0; index < node.inputs.size(); index++) {
                gathered.take(node.inputs.get(index), node.inputs.get(index).endAt(until));
            }
            sorter.sort(gathered, merged, from, until);
            arrivals = merged;
        }
        int end = arrivals.endAt(until);
        effort += EFFORT_OF_VISIT
                + (effortOfHop + (busy > 1 ? EFFORT_OF_MERGE : 0)) / PacketBuffer.FIELDS * (end - arrivals.head);
        node.link.advance(arrivals, end, until);
    }

    @Override
    public double longestExcursion() {
        return nodes.stream()
                .mapToDouble(node -> node.link.longestExcursion())
                .max()
                .orElseThrow();
    }

    @Override
    public double takeEffort() {
        double taken = effort;
        effort = 0;
        return taken;
    }
}
