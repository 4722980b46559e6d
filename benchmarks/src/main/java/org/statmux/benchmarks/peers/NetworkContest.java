package org.statmux.benchmarks.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Table;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.formats.input.Inputs;
import org.statmux.simulation.NetworkSimulation;

/** Each class's loss, mean delay and 0.99 quantile in a network of packets, on one thread, by the simulator and by ns-3. */
record NetworkContest(List<NetworkLink> links, List<Sender> senders) implements Contest {
    /** The seconds that ns-3 simulates: several million packets. */
    private static final int DURATION = 1500;

    private static final OnOff VOICE = new OnOff(30, 10_900, 0.352, 0.65);
    private static final OnOff VIDEO = new OnOff(8, 250_000, 0.2, 0.2);
    private static final OnOff DATA = new OnOff(10, 625_000, 0.05, 0.45);
    private static final List<Size> IMIX =
            List.of(new Size(40, 7 / 12.0), new Size(576, 4 / 12.0), new Size(1500, 1 / 12.0));

    record Size(int bytes, double share) {}

    record Sender(String name, OnOff sources, List<Size> sizes, List<Hop> route) {
        Flow flow() {
            TrafficClass own = sources.traffic();
            return Flow.of(
                            new TrafficClass(name, own.traffic(), own.count(), own.emission()),
                            route.toArray(Hop[]::new))
                    .withPacket(
                            sizes.size() == 1
                                    ? new Deterministic(sizes.get(0).bytes)
                                    : Table.of(
                                            sizes.stream()
                                                    .mapToDouble(Size::bytes)
                                                    .toArray(),
                                            sizes.stream()
                                                    .mapToDouble(Size::share)
                                                    .toArray()));
        }

        String line() {
            return "flow %s %s %s %s %s %s %s %s"
                    .formatted(
                            sources.count(),
                            sources.peak(),
                            sources.onPeriod(),
                            sources.offPeriod(),
                            sizes.size(),
                            sizes.stream()
                                    .map(size -> size.bytes + " " + size.share)
                                    .collect(Collectors.joining(" ")),
                            route.size(),
                            route.stream()
                                    .map(hop -> hop.link() + " " + hop.queue())
                                    .collect(Collectors.joining(" ")));
        }
    }

    /** A branch's 20 Mb/s, with voice before video before data. */
    static NetworkContest priorities() {
        return new NetworkContest(
                List.of(NetworkLink.of(
                        "",
                        2.5e6,
                        new OutputQueue("realtime", 1, 1, 12_500),
                        new OutputQueue("video", 2, 1, 50_000),
                        new OutputQueue("rest", 3, 1, 50_000))),
                List.of(
                        new Sender("voice", VOICE, only(218), List.of(new Hop(0, 0))),
                        new Sender("video", VIDEO, only(1200), List.of(new Hop(0, 1))),
                        new Sender("data", DATA, IMIX, List.of(new Hop(0, 2)))));
    }

    /** The same sources in one queue, and then beside others on 40 Mb/s. */
    static NetworkContest twoHops() {
        List<Hop> both = List.of(new Hop(0, 0), new Hop(1, 0));
        return new NetworkContest(
                List.of(
                        NetworkLink.of("access", 2.5e6, OutputQueue.of(50_000)).withLatency(0.001),
                        NetworkLink.of("core", 5e6, OutputQueue.of(50_000)).withLatency(0.004)),
                List.of(
                        new Sender("voice", VOICE, only(218), both),
                        new Sender("video", VIDEO, only(1200), both),
                        new Sender("data", DATA, IMIX, both),
                        new Sender("others", new OnOff(20, 500_000, 0.04, 0.16), only(1500), List.of(new Hop(1, 0)))));
    }

    private static List<Size> only(int bytes) {
        return List.of(new Size(bytes, 1));
    }

    @Override
    public Reading solve() {
        Network network = new Network(links, senders.stream().map(Sender::flow).toList(), WorkUnit.BYTE);
        Question question = Question.of(Metric.LOSS, Metric.MEAN_DELAY, Metric.DELAY_QUANTILE)
                .atQuantiles(0.99)
                .byClass(senders.stream().map(Sender::name).toArray(String[]::new));
        NetworkSimulation solver = new NetworkSimulation();
        Answer answer = Sampling.onOneThread(() -> solver.solve(
                network,
                question,
                Inputs.parameters(solver.description().parameters(), Map.of("precision", "0.03"), WorkUnit.BYTE),
                ExactLinks.NONE,
                Progress.NONE));
        double packetRate =
                network.flows().stream().mapToDouble(Flow::packetRate).sum();
        return Reading.of(answer, question.classPoints(), packetRate * Sampling.observed(answer, "observed-time"));
    }

    @Override
    public List<Setting> settings(Path scratch) throws IOException {
        List<String> lines = new ArrayList<>();
        for (NetworkLink link : links) {
            lines.add("link %s %s %s "
                            .formatted(
                                    link.capacity(),
                                    link.latency(),
                                    link.queues().size())
                    + link.queues().stream()
                            .map(queue -> String.valueOf(queue.buffer()))
                            .collect(Collectors.joining(" ")));
        }
        senders.forEach(sender -> lines.add(sender.line()));
        Path file = Files.write(scratch.resolve("network.txt"), lines);
        return Peers.ns3("ns3_network", scratch, List.of("--network=" + file, "--duration=" + DURATION));
    }
}
