package org.statmux.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Table;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.simulation.NetworkSimulation;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.sampling.SimulatedSystem;
import org.statmux.simulation.sampling.Trajectory;

/** The simulator's packets per second on one thread, with each class's loss and the distribution of its delays. */
public class NetworkSimulationBenchmark extends ShortBenchmark {
    private static final int PACKETS = 1_000_000;
    private static final double MEGABIT = 125_000;
    private static final Distribution IMIX =
            Table.of(new double[] {40, 576, 1500}, new double[] {7 / 12.0, 4 / 12.0, 1 / 12.0});

    /** Voice, video and data on a branch office's link of 20 Mb/s. */
    @State(Scope.Thread)
    @SuppressWarnings("NullAway.Init") // JMH sets the fields
    public static class Branch {
        /** One queue, three priorities, round robin below voice, or the priorities and then a second link. */
        @Param({"fifo", "priority", "weights", "two-hops"})
        public String layout;

        private Trajectory trajectory;
        private Tally tally;
        private double packetRate;

        @Setup(Level.Trial)
        public void start() {
            NetworkLink uplink = NetworkLink.of(
                    "uplink",
                    20 * MEGABIT,
                    new OutputQueue("realtime", 1, 1, 12_500),
                    new OutputQueue("video", 2, 1, 50_000),
                    new OutputQueue("rest", layout.equals("weights") ? 2 : 3, 1, 50_000));
            NetworkLink core = NetworkLink.of("core", 16 * MEGABIT, OutputQueue.of(50_000));
            List<Flow> flows = List.of(
                    flow("voice", 30, 0.0872, 0.352, 0.65, 0).withPacket(new Deterministic(218)),
                    flow("video", 8, 2, 0.2, 0.2, 1).withPacket(new Deterministic(1200)),
                    flow("data", 10, 5, 0.05, 0.45, 2).withPacket(IMIX));
            List<NetworkLink> links = switch (layout) {
                case "fifo" -> List.of(NetworkLink.of("uplink", 20 * MEGABIT, OutputQueue.of(50_000)));
                case "two-hops" -> List.of(uplink, core);
                default -> List.of(uplink);
            };
            Question question = Question.of(Metric.LOSS, Metric.MEAN_DELAY, Metric.DELAY_QUANTILE)
                    .atQuantiles(0.99)
                    .byClass("voice", "video", "data");
            SimulatedSystem system = NetworkSimulation.system(new Network(links, flows, WorkUnit.BYTE), question);
            packetRate = flows.stream().mapToDouble(Flow::packetRate).sum() / system.capacity();
            tally = system.newTally();
            trajectory = system.open(new SplittableRandom(1));
            trajectory.start();
        }

        private Flow flow(String name, int count, double peak, double on, double off, int queue) {
            TrafficClass sources = TrafficClass.of(
                    name, new OnOffPeriods(peak * MEGABIT, new Exponential(on), new Exponential(off), 1), count);
            Hop first = new Hop(0, layout.equals("fifo") ? 0 : queue);
            return layout.equals("two-hops") ? Flow.of(sources, first, new Hop(1, 0)) : Flow.of(sources, first);
        }

        /** Runs for the time in which the sources send so many packets on average. */
        Tally run(int packets) {
            double left = packets / packetRate;
            while (left > 0) {
                left -= trajectory.run(left, tally);
            }
            return tally;
        }
    }

    /** One operation is one packet, from its source to its last link. */
    @Benchmark
    @BenchmarkMode(Mode.Throughput)
    @OutputTimeUnit(TimeUnit.SECONDS)
    @OperationsPerInvocation(PACKETS)
    public Tally packets(Branch branch) {
        return branch.run(PACKETS);
    }
}
