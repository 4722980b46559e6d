package org.statmux.simulation.network;

import static org.statmux.simulation.queue.Queue.SAME_RATE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.statmux.api.network.OutputQueue;
import org.statmux.simulation.network.Topology.Leg;
import org.statmux.simulation.network.Topology.Server;

/**
 * The most that each queue can hold and delay, by deterministic network calculus. Arrivals of at most σ + ρt in any time
 * t, at a queue that is sent at least R·(t − T) while it has work, with ρ ≤ R, leave a backlog of at most σ + ρT and wait
 * at most T + σ/R. After a delay of at most d, a flow's σ has grown by ρd. A loss is 0 only if these bounds say so.
 */
public final class WorstCase {
    /** Round a ring the bursts are raised until they cover themselves, or else are taken to have no bound. */
    private static final int MOST_ROUNDS = 30;

    private static final double SLACK = 1.01;
    private static final double NO_BOUND = Double.POSITIVE_INFINITY;

    /** At most burst + rate·t in any time t, overhead included. */
    private record ArrivalCurve(double burst, double rate) {
        static final ArrivalCurve NONE = new ArrivalCurve(0, 0);

        ArrivalCurve plus(ArrivalCurve other) {
            return new ArrivalCurve(burst + other.burst, rate + other.rate);
        }

        boolean isBounded() {
            return Double.isFinite(burst + rate);
        }
    }

    /** At least rate·t − lag in the time t since the link began to have work; if strict, in any time with work. */
    private record ServiceCurve(double rate, double lag, boolean isStrict) {}

    private final Topology topology;
    /** For each leg, the largest packet that reaches it. */
    private final double[] largest;

    private final double[] peaks;
    private final double[] bursts;
    private final double[][] backlogs;
    private final double[][] delays;

    public WorstCase(Topology topology) {
        this.topology = topology;
        largest = new double[topology.legs().size()];
        for (Leg leg : topology.legs()) {
            largest[leg.index()] =
                    leg.isFirst() ? topology.source(leg).largestPacket() : largestSent(topology.previous(leg));
        }
        peaks = topology.sources().stream()
                .mapToDouble(source -> source.inflow().peakLoad())
                .toArray();
        bursts = topology.legs().stream()
                .mapToDouble(leg -> topology.source(leg).isPoisson()
                        ? NO_BOUND
                        : topology.source(leg).inflow().copies() * largest[leg.index()])
                .toArray();
        backlogs = new double[topology.servers().size()][];
        delays = new double[backlogs.length][];
        for (List<Integer> component : topology.components()) {
            boolean grew = true;
            for (int round = 0; grew; round++) {
                grew = false;
                for (int link : component) {
                    bound(link);
                    grew |= passOn(link, round < MOST_ROUNDS) && component.size() > 1;
                }
            }
        }
    }

    /** Returns whether the leg's queue can overflow. */
    public boolean mayLose(Leg leg) {
        double buffer = topology.queue(leg).buffer();
        return backlogs[leg.link()][leg.queue()] > buffer || largest[leg.index()] > buffer;
    }

    private double largestSent(Leg leg) {
        return Math.min(largest[leg.index()], topology.queue(leg).buffer());
    }

    /** Returns the longest delay over some legs, with their latencies. */
    public double delay(List<Leg> way) {
        return topology.latency(way)
                + way.stream()
                        .mapToDouble(leg -> delays[leg.link()][leg.queue()])
                        .sum();
    }

    /** Returns the most work in a link's queues together. */
    public double content(int link) {
        List<OutputQueue> queues = topology.servers().get(link).queues();
        return IntStream.range(0, queues.size())
                .mapToDouble(queue ->
                        Math.min(backlogs[link][queue], queues.get(queue).buffer()))
                .sum();
    }

    private boolean passOn(int link, boolean maySettle) {
        boolean grew = false;
        for (Leg leg : topology.servers().get(link).legs()) {
            double delay = delays[link][leg.queue()];
            double burst = bursts[leg.index()] + (delay > 0 ? peaks[leg.flow()] * delay : 0);
            if (!leg.isLast() && burst > bursts[leg.index() + 1]) {
                bursts[leg.index() + 1] = maySettle ? SLACK * burst : NO_BOUND;
                grew = true;
            }
        }
        return grew;
    }

    private void bound(int link) {
        Server server = topology.servers().get(link);
        int count = server.queues().size();
        backlogs[link] = new double[count];
        delays[link] = new double[count];
        double[] longest = new double[count];
        double[] growth = new double[count];
        for (Leg leg : server.legs()) {
            FlowSource source = topology.source(leg);
            longest[leg.queue()] =
                    Math.max(longest[leg.queue()], source.hasPackets() ? largestSent(leg) + server.overhead() : 0);
            growth[leg.queue()] = Math.max(growth[leg.queue()], withOverhead(leg, server.overhead(), 0));
        }
        for (int queue : server.legs().stream().map(Leg::queue).distinct().toList()) {
            ArrivalCurve own = arrivals(server, other -> other == queue);
            double held = server.queues().get(queue).buffer() * growth[queue];
            double backlog = NO_BOUND;
            double delay = NO_BOUND;
            for (ServiceCurve service : services(server, queue, longest)) {
                double latency = service.lag() / service.rate();
                if (service.rate() > 0
                        && own.isBounded()
                        && own.rate() <= service.rate() + SAME_RATE * server.speed()) {
                    // A packet holds its whole size until its last bit is sent.
                    backlog = Math.min(backlog, own.burst() + own.rate() * latency + longest[queue]);
                    delay = Math.min(delay, latency + own.burst() / service.rate());
                }
                if (service.isStrict() && service.rate() > 0 && Double.isFinite(held)) {
                    delay = Math.min(delay, latency + held / service.rate());
                }
            }
            backlogs[link][queue] = backlog;
            delays[link][queue] = delay;
        }
    }

    /** A queue gets what all those before and beside it leave, and also its share of what those before it leave. */
    private List<ServiceCurve> services(Server server, int queue, double[] longest) {
        IntPredicate before = other -> server.queues().get(other).priority()
                < server.queues().get(queue).priority();
        IntPredicate after = other -> server.queues().get(other).priority()
                > server.queues().get(queue).priority();
        double blocking = IntStream.range(0, longest.length)
                .filter(after)
                .mapToDouble(other -> longest[other])
                .max()
                .orElse(0);
        ArrivalCurve higher = arrivals(server, before);
        ArrivalCurve rivals = arrivals(server, after.negate().and(other -> other != queue));
        int[] level = IntStream.range(0, longest.length)
                .filter(before.or(after).negate())
                .toArray();
        double[] quanta = topology.quanta(server);
        double round = Arrays.stream(level).mapToDouble(other -> quanta[other]).sum();
        double packets =
                Arrays.stream(level).mapToDouble(other -> longest[other]).sum();
        double share = quanta[queue] / round;
        double turns = packets > 0 && level.length > 1 ? share * (round + packets) + longest[queue] : 0;
        // What is before it may have been held up by a packet of its own priority.
        double heldUp = higher.rate() > 0 ? packets : 0;
        return List.of(
                new ServiceCurve(server.speed() - rivals.rate(), rivals.burst() + blocking, false),
                new ServiceCurve(
                        share * (server.speed() - higher.rate()),
                        share * (higher.burst() + blocking + heldUp) + turns,
                        true));
    }

    /** What comes from one link before is also no faster than that link. */
    private ArrivalCurve arrivals(Server server, IntPredicate queues) {
        Map<Integer, List<Leg>> byOrigin = server.legs().stream()
                .filter(leg -> queues.test(leg.queue()))
                .collect(Collectors.groupingBy(
                        leg -> leg.isFirst() ? -1 : topology.previous(leg).link(), TreeMap::new, Collectors.toList()));
        ArrivalCurve sum = ArrivalCurve.NONE;
        for (Map.Entry<Integer, List<Leg>> group : byOrigin.entrySet()) {
            ArrivalCurve sent = ArrivalCurve.NONE;
            ArrivalCurve line = group.getKey() < 0
                    ? new ArrivalCurve(NO_BOUND, NO_BOUND)
                    : line(topology.servers().get(group.getKey()), server, group.getValue());
            for (Leg leg : group.getValue()) {
                double growth = withOverhead(leg, server.overhead(), 0);
                sent = sent.plus(new ArrivalCurve(growth * bursts[leg.index()], growth * peaks[leg.flow()]));
            }
            sum = sum.plus(sent.isBounded() && sent.rate() <= line.rate() ? sent : line);
        }
        return sum;
    }

    private ArrivalCurve line(Server from, Server to, List<Leg> legs) {
        double packet = legs.stream()
                .filter(leg -> topology.source(leg).hasPackets())
                .mapToDouble(leg -> largest[leg.index()] + to.overhead())
                .max()
                .orElse(0);
        double growth = legs.stream()
                .mapToDouble(leg -> withOverhead(leg, to.overhead(), from.overhead()))
                .max()
                .orElseThrow();
        return new ArrivalCurve(packet, growth * from.speed());
    }

    /** Returns the most by which a leg's packets are larger with one overhead than with another; at least 1. */
    private double withOverhead(Leg leg, double overhead, double other) {
        return topology.source(leg).hasPackets() && overhead > other
                ? (topology.smallestPacket(leg) + overhead) / (topology.smallestPacket(leg) + other)
                : 1;
    }
}
