package org.statmux.benchmarks.peers;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;
import org.statmux.formats.input.Inputs;
import org.statmux.priority.PrioritySolver;
import org.statmux.simulation.NetworkSimulation;

/**
 * Each class's mean delay and its 0.999 quantile on a link of 10 Mb/s, by BuTools' MMAPPH1FCFS or MMAPPH1NPPR. Steady
 * Poisson packets go to statmux's exact method, and those of on-off sources to its simulator.
 */
record PacketContest(Optional<Path> checkout, boolean hasPriorities, boolean isBursty) implements Contest {
    private static final double CAPACITY = 1.25e6;
    private static final double QUANTILE = 0.999;

    /** One source, in bytes and seconds; it is always on if its off period is 0. */
    private record Sender(String name, double packetRate, double onPeriod, double offPeriod, Erlang size) {
        Flow into(int queue) {
            double rate = packetRate * size.mean();
            View view = offPeriod == 0
                    ? MarkovRate.constant(rate)
                    : new OnOffPeriods(rate, new Exponential(onPeriod), new Exponential(offPeriod), 1);
            return Flow.of(
                            new TrafficClass(name, Traffic.of(view), 1, Optional.of(Emission.POISSON)),
                            new Hop(0, queue))
                    .withPacket(size);
        }
    }

    private List<Sender> senders() {
        Erlang small = new Erlang(200, 3);
        Erlang large = new Erlang(1000, 1);
        return isBursty
                ? List.of(new Sender("voice", 2500, 0.02, 0.03, small), new Sender("data", 1200, 0.01, 0.01, large))
                : List.of(new Sender("voice", 1250, 1, 0, small), new Sender("data", 750, 1, 0, large));
    }

    @Override
    public Reading solve() {
        List<OutputQueue> queues = IntStream.rangeClosed(1, hasPriorities ? 2 : 1)
                .mapToObj(priority -> new OutputQueue("queue-" + priority, priority, 1, Double.POSITIVE_INFINITY))
                .toList();
        Network network = new Network(
                List.of(new NetworkLink("", CAPACITY, 0, 0, queues)),
                List.of(senders().get(0).into(0), senders().get(1).into(queues.size() - 1)),
                WorkUnit.BYTE);
        Question question = Question.of(Metric.MEAN_DELAY, Metric.DELAY_QUANTILE)
                .atQuantiles(QUANTILE)
                .byClass("voice", "data");
        NetworkSolver solver = isBursty ? new NetworkSimulation() : new PrioritySolver();
        Map<String, String> options = isBursty ? Map.of("precision", "0.02") : Map.of();
        Answer answer = solver.solve(
                network,
                question,
                Inputs.parameters(solver.description().parameters(), options, WorkUnit.BYTE),
                ExactLinks.NONE,
                Progress.NONE);
        return Reading.of(answer, question.classPoints(), 1);
    }

    @Override
    public List<Setting> settings(Path scratch) {
        List<Object> words = new ArrayList<>(List.of(
                "python3",
                "-B",
                Contest.driver("butools_packets.py"),
                Peers.butools(checkout),
                "--quantile",
                QUANTILE));
        for (Sender sender : senders()) {
            Collections.addAll(words, "--class", sender.packetRate, sender.onPeriod, sender.offPeriod);
            Collections.addAll(words, sender.size.mean() / CAPACITY, sender.size.stages());
        }
        if (hasPriorities) {
            words.add("--priorities");
        }
        return List.of(new Setting(hasPriorities ? "MMAPPH1NPPR" : "MMAPPH1FCFS", Contest.command(words.stream())));
    }
}
