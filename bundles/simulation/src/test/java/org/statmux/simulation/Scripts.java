package org.statmux.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.traffic.SamplePath;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.simulation.fluid.FluidNetwork;
import org.statmux.simulation.network.FlowSource;
import org.statmux.simulation.network.ObservationPlan;
import org.statmux.simulation.network.Scopes;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.observer.DelayHistogram;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.packet.PacketNetwork;
import org.statmux.simulation.sampling.Trajectory;

/** Random networks whose sources follow a script, so that two simulators can be given the very same arrivals. */
final class Scripts {
    /** The capacity of the fastest link. Each source's mean rate is about a third of it. */
    static final double CAPACITY = 10_000;

    private Scripts() {}

    record Step(double rate, double duration, double batch) {}

    /** These steps, and then silence. */
    record Script(List<Step> steps) implements SamplePath {
        static Script of(Flow flow) {
            return (Script) flow.sources().traffic().view(SamplePath.class).orElseThrow();
        }

        @Override
        public Walk start(RandomGenerator random) {
            return new Walk() {
                private int index;

                private Step step() {
                    return index < steps.size() ? steps.get(index) : new Step(0, Double.POSITIVE_INFINITY, 0);
                }

                @Override
                public double rate() {
                    return step().rate();
                }

                @Override
                public double duration() {
                    return step().duration();
                }

                @Override
                public double batch() {
                    return step().batch();
                }

                @Override
                public void advance() {
                    index++;
                }
            };
        }

        @Override
        public double meanRate() {
            return CAPACITY / 3;
        }
    }

    /** Packets in bursts, a few of them of many quanta. */
    static Script packets(Random random) {
        return new Script(IntStream.range(0, 400)
                .mapToObj(index -> new Step(
                        0,
                        random.nextExponential() * (index % 20 == 0 ? 4 : 0.05),
                        random.nextDouble(40, index % 97 == 0 ? 40_000 : 1500)))
                .toList());
    }

    /** A fluid that changes its rate at whole seconds. */
    static Script fluid(Random random) {
        return new Script(IntStream.range(0, 8)
                .mapToObj(index ->
                        new Step(random.nextInt(3) == 0 ? 0 : random.nextDouble(CAPACITY), random.nextInt(1, 4), 0))
                .toList());
    }

    /** Up to four links of up to four queues, with routes that may close rings. */
    static Network network(Random random, List<TrafficClass> sources, double overhead) {
        List<NetworkLink> links = new ArrayList<>();
        for (int link = random.nextInt(4); link >= 0; link--) {
            List<OutputQueue> queues = IntStream.range(0, random.nextInt(1, 5))
                    .mapToObj(queue -> new OutputQueue(
                            "q" + queue,
                            random.nextInt(1, 3),
                            random.nextDouble(1, 3),
                            random.nextInt(4) == 0 ? 1e6 : random.nextDouble(2000, 9000)))
                    .toList();
            links.add(new NetworkLink(
                    "l" + link,
                    link == 0 ? CAPACITY : random.nextDouble(0.6, 1) * CAPACITY,
                    overhead * random.nextInt(2),
                    0.25 * random.nextInt(2),
                    queues));
        }
        List<Flow> flows = new ArrayList<>();
        for (TrafficClass source : sources) {
            List<Hop> hops = new ArrayList<>();
            IntStream.range(0, links.size())
                    .forEach(link -> hops.add(new Hop(
                            link, random.nextInt(links.get(link).queues().size()))));
            Collections.shuffle(hops, random);
            flows.add(Flow.of(
                    source, hops.subList(0, random.nextInt(hops.size()) + 1).toArray(Hop[]::new)));
        }
        return new Network(links, flows, WorkUnit.BYTE);
    }

    static List<TrafficClass> sources(Random random, boolean areFluid) {
        return IntStream.range(0, 5)
                .mapToObj(index -> TrafficClass.of("f" + index, areFluid ? fluid(random) : packets(random), 1))
                .toList();
    }

    static Topology topology(Network network) {
        return new Topology(
                network,
                network.flows().stream()
                        .map(flow -> FlowSource.of(flow, PathsProcess.pathOf(flow.sources()), network.unit(), CAPACITY))
                        .toList(),
                CAPACITY);
    }

    /** Runs one of the two simulators for so many seconds, in uneven parts, and keeps every flow's delays. */
    static Tally run(Network network, boolean withFluids, double seconds) {
        Topology topology = topology(network);
        Scopes scopes = new Scopes(topology);
        Map<Integer, Double> origins = new HashMap<>();
        IntStream.range(0, network.flows().size()).forEach(flow -> origins.put(flow, scopes.leastLatency(flow)));
        ObservationPlan plan = new ObservationPlan(
                scopes, origins, DelayHistogram.FINE, network.links().size() == 1, List.of());
        SplittableRandom random = new SplittableRandom(1);
        Trajectory trajectory =
                withFluids ? new FluidNetwork(topology, plan, random) : new PacketNetwork(topology, plan, true, random);
        // Nothing of an earlier run may remain after a fresh start.
        trajectory.start();
        trajectory.run(7.3 * CAPACITY, null);
        trajectory.start();
        Tally tally = plan.newTally();
        for (double left = seconds * CAPACITY; left > 0; ) {
            left -= trajectory.run(Math.min(left, Math.PI * CAPACITY), tally);
        }
        return tally;
    }
}
