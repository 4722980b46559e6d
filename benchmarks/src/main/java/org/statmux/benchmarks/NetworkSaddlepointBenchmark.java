package org.statmux.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Table;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Breakdown;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.saddlepoint.SaddlepointNetworkSolver;

/**
 * Distinct on-off classes of packets, a third of them voice in a priority queue. On one link they are a branch office; on
 * many, each class crosses an access link, a core link and another access link.
 */
public class NetworkSaddlepointBenchmark extends ShortBenchmark {
    private static final List<Distribution> PACKETS = List.of(
            new Deterministic(218),
            new Deterministic(1200),
            Table.of(new double[] {40, 576, 1500}, new double[] {7 / 12.0, 4 / 12.0, 1 / 12.0}));

    /** The links, and the classes. */
    @Param({"1x3", "100x1000"})
    public String size = "";

    private Network network = new Network(List.of(link("", 1)), List.of(), WorkUnit.BYTE);

    @Setup
    public void drawTheNetwork() {
        int links = Integer.parseInt(size.substring(0, size.indexOf('x')));
        int classes = Integer.parseInt(size.substring(size.indexOf('x') + 1));
        SplittableRandom random = new SplittableRandom(1);
        List<Flow> flows = new ArrayList<>();
        double[] means = new double[links];
        double[] variances = new double[links];
        for (int k = 0; k < classes; k++) {
            int queue = k % 3 == 0 ? 0 : 1;
            double peak = (queue == 0 ? 1e4 : 2e5) * (1 + 2 * random.nextDouble());
            double on = queue == 0 ? 0.35 : 0.02 * Math.pow(10, random.nextDouble());
            double active = 0.1 + 0.3 * random.nextDouble();
            int count = random.nextInt(8, 30);
            int side = links * 2 / 5;
            int[] route = links == 1
                    ? new int[] {0}
                    : new int[] {random.nextInt(side), random.nextInt(2 * side, links), side + random.nextInt(side)};
            for (int link : route) {
                means[link] += count * peak * active;
                variances[link] += count * peak * peak * active * (1 - active);
            }
            OnOffPeriods source = new OnOffPeriods(peak, new Exponential(on), new Exponential(on / active - on), 1);
            flows.add(Flow.of(
                            TrafficClass.of("class-" + k, source, count),
                            IntStream.of(route)
                                    .mapToObj(link -> new Hop(link, queue))
                                    .toArray(Hop[]::new))
                    .withPacket(PACKETS.get(k % 3)));
        }
        network = new Network(
                IntStream.range(0, links)
                        .mapToObj(k -> link(links == 1 ? "" : "link-" + k, 1 + means[k] + 3 * Math.sqrt(variances[k])))
                        .toList(),
                flows,
                WorkUnit.BYTE);
    }

    private static NetworkLink link(String name, double capacity) {
        return NetworkLink.of(
                name,
                capacity,
                new OutputQueue("realtime", 1, 1, 0.005 * capacity),
                new OutputQueue("rest", 2, 1, 0.02 * capacity));
    }

    @Benchmark
    public Answer loss() {
        return answer(Question.of(Metric.LOSS));
    }

    /** Loss and delay for every class and link. */
    @Benchmark
    public Answer usualQuestion() {
        return answer(Question.of(Metric.LOSS, Metric.PACKET_LOSS, Metric.MEAN_DELAY, Metric.DELAY_QUANTILE)
                .atQuantiles(0.99, 0.999));
    }

    private Answer answer(Question question) {
        Breakdown all = new Breakdown(
                network.flows().stream().map(Flow::name).toList(),
                true,
                network.links().stream()
                        .map(NetworkLink::name)
                        .filter(name -> !name.isEmpty())
                        .toList());
        return new SaddlepointNetworkSolver()
                .solve(network, question.withBreakdown(all), Parameters.NONE, ExactLinks.NONE, Progress.NONE);
    }
}
