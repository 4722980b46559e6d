package org.statmux.simulation.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;

/** The links of a network in the simulation's units, and the legs of its flows. A leg is one flow on one link. */
public final class Topology {
    /** Work fits into a buffer that it exceeds by this share. */
    public static final double ROUNDING = 1e-12;

    private static final double TIE = 1e-7;

    /**
     * A link.
     *
     * @param speed the work that it sends in a unit of time
     * @param queues by priority, the first served first
     * @param legs the legs that cross it
     */
    public record Server(double speed, double overhead, double latency, List<OutputQueue> queues, List<Leg> legs) {}

    /**
     * One flow on one link.
     *
     * @param index its number; a flow's next leg has the next one
     * @param queue its place among the queues of its {@link Server}
     */
    public record Leg(int index, int flow, int link, int queue, boolean isFirst, boolean isLast) {}

    private final List<FlowSource> sources;
    private final List<Server> servers = new ArrayList<>();
    private final List<Leg> legs = new ArrayList<>();
    private final int[] firstLegs;
    private final double[] smallestPackets;
    private final List<List<Integer>> components;
    private final double quantum;
    private final double capacity;

    /** Takes the sources in the order of the flows, and the units of the simulation's time in a second. */
    public Topology(Network network, List<FlowSource> sources, double capacity) {
        this.sources = List.copyOf(sources);
        this.capacity = capacity;
        this.smallestPackets =
                sources.stream().mapToDouble(FlowSource::smallestPacket).toArray();
        this.quantum = network.quantum();
        List<List<Integer>> orders = new ArrayList<>();
        for (NetworkLink link : network.links()) {
            List<Integer> order = IntStream.range(0, link.queues().size())
                    .boxed()
                    .sorted(Comparator.comparingInt(
                            queue -> link.queues().get(queue).priority()))
                    .toList();
            orders.add(order);
            servers.add(new Server(
                    link.capacity() / capacity,
                    link.overhead(),
                    link.latency() * capacity,
                    order.stream().map(link.queues()::get).toList(),
                    new ArrayList<>()));
        }
        firstLegs = new int[sources.size() + 1];
        for (int flow = 0; flow < sources.size(); flow++) {
            List<Hop> route = network.flows().get(flow).route();
            for (int place = 0; place < route.size(); place++) {
                Hop hop = route.get(place);
                Leg leg = new Leg(
                        legs.size(),
                        flow,
                        hop.link(),
                        orders.get(hop.link()).indexOf(hop.queue()),
                        place == 0,
                        place == route.size() - 1);
                legs.add(leg);
                servers.get(hop.link()).legs().add(leg);
            }
            firstLegs[flow + 1] = legs.size();
        }
        components = findComponents();
    }

    /** Warshall's closure. A link that feeds another outside its ring reaches more links than that one does. */
    private List<List<Integer>> findComponents() {
        BitSet[] reach = new BitSet[servers.size()];
        Arrays.setAll(reach, link -> new BitSet());
        IntStream.range(0, reach.length).forEach(link -> reach[link].set(link));
        legs.stream()
                .filter(leg -> !leg.isLast())
                .forEach(leg -> reach[leg.link()].set(next(leg).link()));
        for (int via = 0; via < reach.length; via++) {
            for (BitSet from : reach) {
                if (from.get(via)) {
                    from.or(reach[via]);
                }
            }
        }
        return IntStream.range(0, reach.length)
                .mapToObj(link -> reach[link].stream()
                        .filter(other -> reach[other].get(link))
                        .boxed()
                        .toList())
                .distinct()
                .sorted(Comparator.comparingInt(ring -> -reach[ring.get(0)].cardinality()))
                .toList();
    }

    /** Returns the units of the simulation's time in a second. */
    public double capacity() {
        return capacity;
    }

    public List<FlowSource> sources() {
        return sources;
    }

    public FlowSource source(Leg leg) {
        return sources.get(leg.flow());
    }

    /** Returns a size that no packet of a leg is below. */
    public double smallestPacket(Leg leg) {
        return smallestPackets[leg.flow()];
    }

    public OutputQueue queue(Leg leg) {
        return servers.get(leg.link()).queues().get(leg.queue());
    }

    public List<Server> servers() {
        return servers;
    }

    public List<Leg> legs() {
        return legs;
    }

    public List<Leg> route(int flow) {
        return legs.subList(firstLegs[flow], firstLegs[flow + 1]);
    }

    public Leg next(Leg leg) {
        return legs.get(leg.index() + 1);
    }

    public Leg previous(Leg leg) {
        return legs.get(leg.index() - 1);
    }

    /** Returns the strongly connected components, each before those that it feeds. One of several links has a ring. */
    public List<List<Integer>> components() {
        return components;
    }

    /** Returns the sum of the latencies of some legs. */
    public double latency(List<Leg> way) {
        double sum = 0;
        for (Leg leg : way) {
            sum += servers.get(leg.link()).latency();
        }
        return sum;
    }

    /** Returns how close to a departure a packet must arrive to come after it, whatever the clock's rounding. */
    public double tie(Server server) {
        return TIE
                * server.legs().stream()
                        .map(this::source)
                        .filter(FlowSource::hasPackets)
                        .mapToDouble(source -> source.inflow().load() / source.packetRate())
                        .min()
                        .orElse(0)
                / server.speed();
    }

    /** Returns the quantum of each queue of a link, in deficit round robin. */
    public double[] quanta(Server server) {
        return server.queues().stream()
                .mapToDouble(queue -> quantum
                        * queue.weight()
                        / server.queues().stream()
                                .filter(other -> other.priority() == queue.priority())
                                .mapToDouble(OutputQueue::weight)
                                .min()
                                .orElseThrow())
                .toArray();
    }
}
