package org.statmux.saddlepoint;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.TrafficClass;

/** Fluids, packets and batches on any routes, at loads from a hundredth to five, give possible values. */
class RandomNetworksTest {
    static IntStream seeds() {
        return IntStream.rangeClosed(1, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void givesPossibleValues(int seed) {
        Network network = network(new Random(seed * 7919L));
        Answer answer = Networks.solve(
                network,
                Question.of(new SaddlepointNetworkSolver()
                                .description()
                                .metrics()
                                .toArray(Metric[]::new))
                        .atLevels(0, 700, 20_000)
                        .atQuantiles(0.5, 0.9999));
        for (Value value : answer.values()) {
            boolean isShare = value.point().metric().dimension() == Dimension.PROBABILITY;
            assertTrue(value.value() >= 0 && value.value() <= (isShare ? 1 : 1e15), value.toString());
            if (value.point().quantile().isPresent()) {
                Value far = answer.find(value.point().atQuantile(0.9999)).orElseThrow();
                assertTrue(value.value() <= far.value(), value.toString());
            }
        }
        double[][] loads = network.loads();
        if (loads.length == 1) {
            double load = Arrays.stream(loads[0]).sum();
            double carried = network.flows().stream()
                    .mapToDouble(flow -> flow.load(network.links().get(0))
                            * (1
                                    - answer.find(Cases.LOSS.ofClass(flow.name()))
                                            .orElseThrow()
                                            .value()))
                    .sum();
            // Small packets, which have the most overhead, are lost least.
            assertTrue(carried <= 1.1, "carries " + carried + " of " + load);
        }
        network.flows()
                .forEach(flow ->
                        assertTrue(answer.find(Cases.LOSS.ofClass(flow.name())).isPresent()));
    }

    private static Network network(Random random) {
        int links = random.nextBoolean() ? 1 : 2 + random.nextInt(2);
        int queues = 1 + random.nextInt(3);
        List<Flow> flows = new ArrayList<>();
        double[] rates = new double[links];
        for (int k = random.nextInt(4); k >= 0; k--) {
            List<Hop> route = new ArrayList<>();
            IntStream.range(0, links).forEach(link -> route.add(new Hop(link, random.nextInt(queues))));
            Collections.shuffle(route, random);
            Flow flow = flow(
                    random,
                    "flow-" + k,
                    route.subList(0, 1 + random.nextInt(links)).toArray(Hop[]::new));
            flow.route().forEach(hop -> rates[hop.link()] += flow.sources().meanRate() + 38 * flow.packetRate());
            flows.add(flow);
        }
        List<NetworkLink> all = new ArrayList<>();
        for (int link = 0; link < links; link++) {
            double load = random.nextBoolean() ? between(random, 0.01, 5) : between(random, 0.5, 1.1);
            List<OutputQueue> own = IntStream.range(0, queues)
                    .mapToObj(queue -> Networks.queue(
                            1 + random.nextInt(2),
                            between(random, 1, 10),
                            load < 1 && random.nextInt(3) == 0
                                    ? Networks.ENDLESS
                                    : random.nextInt(15) == 0 ? 0 : between(random, 1500, 1e6)))
                    .toList();
            all.add(new NetworkLink("link-" + link, (1 + rates[link]) / load, 38 * random.nextInt(2), 0, own));
        }
        return Networks.of(all, flows.toArray(Flow[]::new));
    }

    private static Flow flow(Random random, String name, Hop[] route) {
        double rate = between(random, 1e4, 1e7);
        int count = (int) between(random, 1, 200);
        double on = between(random, 0.001, 1);
        TrafficClass sources = switch (random.nextInt(6)) {
            case 0 -> TrafficClass.of(name, MarkovRate.constant(rate), count);
            case 1 -> TrafficClass.of(name, BatchMatrices.poisson(rate / 3000, new Exponential(3000)), count);
            case 2 -> TrafficClass.of(name, new RateMoments(rate, rate * rate / 25, 1 / on), count);
            default -> Cases.onOff(name, count, rate, on, on * between(random, 0.2, 50));
        };
        if (random.nextInt(3) == 0) {
            return Flow.of(sources, route);
        }
        List<Distribution> sizes =
                List.of(new Deterministic(64), new Deterministic(1500), Networks.IMIX, new Exponential(500));
        return Flow.of(random.nextInt(3) == 0 ? Cases.emitting(sources, Emission.POISSON) : sources, route)
                .withPacket(sizes.get(random.nextInt(sizes.size())));
    }

    private static double between(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
