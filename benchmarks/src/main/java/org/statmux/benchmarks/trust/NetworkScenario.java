package org.statmux.benchmarks.trust;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Table;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;

/**
 * A random network of voice, video, data and background packets, in bytes. Its links are one to three standard
 * deviations above their mean rates, so that a short simulation sees losses and long delays.
 *
 * @param seed what it was drawn from
 * @param kind what it has
 * @param network the network
 */
record NetworkScenario(long seed, Kind kind, Network network) {
    /** The kinds of network, which seeds take in turn. */
    enum Kind {
        POISSON("Poisson packets"),
        ONE_QUEUE("one queue"),
        PRIORITIES("priorities"),
        WEIGHTS("weights"),
        PATHS("paths");

        final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    private static final double MEGABIT = 125_000;
    private static final Distribution IMIX =
            Table.of(new double[] {40, 576, 1500}, new double[] {7 / 12.0, 4 / 12.0, 1 / 12.0});

    private record Sender(TrafficClass sources, Distribution packet) {}

    static NetworkScenario of(long seed) {
        Kind kind = Kind.values()[Math.floorMod(seed, Kind.values().length)];
        Dice dice = new Dice(seed);
        List<Sender> senders = new ArrayList<>();
        int count = dice.whole(kind == Kind.PATHS ? 3 : 2, kind == Kind.PATHS ? 5 : 4);
        for (int k = 0; k < count; k++) {
            String name = "class-" + k;
            senders.add(
                    kind == Kind.POISSON
                            ? background(dice, name, true)
                            : k == 0 && dice.chance(0.7) ? voice(dice, name) : other(dice, name, k == count - 1));
        }
        int linkCount = kind == Kind.PATHS ? dice.whole(2, 4) : 1;
        List<List<Integer>> routes = routes(dice, count, linkCount);
        Kind scheduler = switch (kind) {
            case POISSON -> dice.oneOf(List.of(Kind.ONE_QUEUE, Kind.PRIORITIES, Kind.PRIORITIES));
            case PATHS -> dice.oneOf(List.of(Kind.ONE_QUEUE, Kind.ONE_QUEUE, Kind.PRIORITIES, Kind.WEIGHTS));
            default -> kind;
        };
        int queues = scheduler == Kind.ONE_QUEUE ? 1 : dice.whole(2, Math.min(3, count));
        List<Flow> flows = IntStream.range(0, count)
                .mapToObj(k -> new Flow(
                        senders.get(k).sources(),
                        Optional.of(senders.get(k).packet()),
                        routes.get(k).stream()
                                .map(link -> new Hop(link, Math.min(k, queues - 1)))
                                .toList()))
                .toList();
        List<NetworkLink> links = IntStream.range(0, linkCount)
                .mapToObj(index -> link(dice, index, flows, scheduler, queues, kind == Kind.POISSON))
                .toList();
        return new NetworkScenario(seed, kind, new Network(links, flows, WorkUnit.BYTE));
    }

    /** A chain with cross traffic, or access links into a core; the first flow takes the longest way. */
    private static List<List<Integer>> routes(Dice dice, int flows, int links) {
        boolean isTree = links > 2 && flows >= links - 1 && dice.chance(0.5);
        List<List<Integer>> routes = new ArrayList<>();
        for (int k = 0; k < flows; k++) {
            int first = k == 0 ? 0 : dice.whole(0, links - 1);
            int last = k == 0 || dice.chance(0.5) ? links - 1 : dice.whole(first, links - 1);
            routes.add(
                    isTree
                            ? List.of(k % (links - 1), links - 1)
                            : IntStream.rangeClosed(first, last).boxed().toList());
        }
        return routes;
    }

    private static NetworkLink link(
            Dice dice, int index, List<Flow> all, Kind scheduler, int queueCount, boolean isPoisson) {
        double overhead = dice.oneOf(0, 24, 38);
        double mean = 0;
        double variance = 0;
        double[] rates = new double[queueCount];
        double largest = 0;
        for (Flow flow : all) {
            for (Hop hop : flow.route()) {
                if (hop.link() == index) {
                    Distribution packet = flow.packet().orElseThrow();
                    double inflation = 1 + overhead / packet.mean();
                    RateMoments moments =
                            flow.sources().traffic().view(RateMoments.class).orElseThrow();
                    mean += inflation * flow.sources().meanRate();
                    variance += inflation * inflation * flow.sources().count() * moments.variance();
                    rates[hop.queue()] += flow.sources().meanRate();
                    largest = Math.max(largest, Math.min(packet.maximum(), 4 * packet.mean()));
                }
            }
        }
        double capacity = Dice.rounded(Math.max(
                mean / dice.between(isPoisson ? 0.5 : 0.75, 0.92), mean + dice.between(1.2, 3) * Math.sqrt(variance)));
        boolean isLossless = dice.chance(isPoisson ? 0.5 : 0.15);
        List<OutputQueue> queues = new ArrayList<>();
        for (int queue = 0; queue < queueCount; queue++) {
            double buffer = isPoisson
                    ? largest * dice.between(4, 20)
                    : Math.max(5 * largest, capacity * dice.between(0.002, 0.05));
            boolean isAbove = scheduler == Kind.PRIORITIES || (queueCount == 3 && queue == 0);
            double weight = isAbove ? 1 : Math.max(1, Math.round(5 * rates[queue] / mean * dice.between(0.6, 2)));
            queues.add(new OutputQueue(
                    "queue-" + queue,
                    isAbove ? queue + 1 : queueCount,
                    weight,
                    isLossless ? Double.POSITIVE_INFINITY : Dice.rounded(buffer)));
        }
        return new NetworkLink("link-" + index, capacity, overhead, 0, queues);
    }

    private static Sender voice(Dice dice, String name) {
        double packet = dice.oneOf(78, 218);
        View talker = new OnOffPeriods(50 * packet, new Exponential(0.352), new Exponential(0.65), 1);
        return new Sender(TrafficClass.of(name, talker, (int) dice.between(5, 80)), new Deterministic(packet));
    }

    private static Sender other(Dice dice, String name, boolean mustBurst) {
        if (!mustBurst && dice.chance(0.2)) {
            return background(dice, name, dice.chance(0.7));
        }
        boolean isVideo = dice.chance(0.35);
        double on = isVideo ? dice.between(0.04, 0.3) : dice.between(0.005, 0.1);
        double off = on * (isVideo ? dice.between(0.5, 2) : dice.between(3, 15));
        Distribution period =
                isVideo || dice.chance(0.8) ? new Exponential(on) : new Hyperexponential(on, dice.between(2, 5));
        View source = new OnOffPeriods(
                MEGABIT * (isVideo ? dice.between(0.5, 3) : dice.between(1, 8)), period, new Exponential(off), 1);
        return new Sender(
                new TrafficClass(
                        name,
                        Traffic.of(source),
                        (int) (isVideo ? dice.between(3, 20) : dice.between(5, 50)),
                        dice.chance(0.2) ? Optional.of(Emission.POISSON) : Optional.empty()),
                isVideo ? new Deterministic(1200) : packet(dice));
    }

    private static Sender background(Dice dice, String name, boolean isPoisson) {
        int count = isPoisson ? 1 : dice.whole(1, 8);
        return new Sender(
                new TrafficClass(
                        name,
                        Traffic.of(MarkovRate.constant(MEGABIT * dice.between(1, 8) / count)),
                        count,
                        isPoisson ? Optional.of(Emission.POISSON) : Optional.empty()),
                dice.chance(0.3) ? new Deterministic(200) : packet(dice));
    }

    private static Distribution packet(Dice dice) {
        return dice.oneOf(
                List.of(IMIX, IMIX, IMIX, new Deterministic(1500), new Deterministic(1500), new Erlang(700, 3)));
    }

    /** Returns the network with every capacity times a factor, and the same bytes in its buffers. */
    Network scaled(double factor) {
        return new Network(
                network.links().stream()
                        .map(link -> new NetworkLink(
                                link.name(), factor * link.capacity(), link.overhead(), link.latency(), link.queues()))
                        .toList(),
                network.flows(),
                network.unit());
    }
}
