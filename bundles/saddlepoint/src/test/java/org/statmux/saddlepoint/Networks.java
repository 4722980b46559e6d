package org.statmux.saddlepoint;

import java.util.List;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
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
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.TrafficClass;

/** Networks in bytes and seconds, and short ways to solve them. */
final class Networks {
    static final double MEGABIT = 125_000;
    static final double ENDLESS = Double.POSITIVE_INFINITY;
    static final Distribution IMIX =
            Table.of(new double[] {40, 576, 1500}, new double[] {7 / 12.0, 4 / 12.0, 1 / 12.0});
    static final Hop FIRST = new Hop(0, 0);
    static final Hop SECOND = new Hop(0, 1);

    private Networks() {}

    static Flow voice(Hop... route) {
        return Flow.of(Cases.onOff("voice", 30, 10_900, 0.352, 0.65), route).withPacket(new Deterministic(218));
    }

    static Flow video(Hop... route) {
        return Flow.of(Cases.onOff("video", 8, 2 * MEGABIT, 0.2, 0.2), route).withPacket(new Deterministic(1200));
    }

    static Flow data(Hop... route) {
        return Flow.of(Cases.onOff("data", 10, 5 * MEGABIT, 0.05, 0.45), route).withPacket(IMIX);
    }

    static Flow others(int count, Hop... route) {
        return Flow.of(Cases.onOff("others", count, 4 * MEGABIT, 0.04, 0.16), route)
                .withPacket(new Deterministic(1500));
    }

    static Flow poisson(String name, double rate, Distribution size, Hop... route) {
        return Flow.of(Cases.emitting(TrafficClass.of(name, MarkovRate.constant(rate), 1), Emission.POISSON), route)
                .withPacket(size);
    }

    static OutputQueue queue(int priority, double weight, double buffer) {
        return new OutputQueue("q" + priority + "w" + weight, priority, weight, buffer);
    }

    static NetworkLink link(String name, double megabits, double bufferSeconds) {
        return NetworkLink.of(name, megabits * MEGABIT, OutputQueue.of(megabits * MEGABIT * bufferSeconds));
    }

    static Network of(NetworkLink link, Flow... flows) {
        return of(List.of(link), flows);
    }

    static Network of(List<NetworkLink> links, Flow... flows) {
        return new Network(links, List.of(flows), WorkUnit.BYTE);
    }

    static Network branchFifo(double megabits) {
        return of(link("", megabits, 0.02), voice(FIRST), video(FIRST), data(FIRST));
    }

    static Network branchPriority(double megabits) {
        return of(
                NetworkLink.of("", megabits * MEGABIT, queue(1, 1, 12_500), queue(2, 1, 50_000), queue(3, 1, 50_000)),
                voice(FIRST),
                video(SECOND),
                data(new Hop(0, 2)));
    }

    static Network branchWeights(double megabits, double videoWeight, double dataBuffer) {
        return of(
                NetworkLink.of(
                        "",
                        megabits * MEGABIT,
                        queue(1, 1, 12_500),
                        queue(2, videoWeight, 25_000),
                        queue(2, 1, dataBuffer)),
                voice(FIRST),
                video(SECOND),
                data(new Hop(0, 2)));
    }

    static Network poissonPriority() {
        return of(
                NetworkLink.of("", 10 * MEGABIT, queue(1, 1, ENDLESS), queue(2, 1, ENDLESS)),
                poisson("voice", 2 * MEGABIT, new Deterministic(200), FIRST),
                poisson("data", 6 * MEGABIT, IMIX, SECOND));
    }

    static Network poissonShallow() {
        return of(
                NetworkLink.of("", 10 * MEGABIT, OutputQueue.of(6000)).withOverhead(38),
                poisson("voice", 2 * MEGABIT, new Deterministic(200), FIRST),
                poisson("data", 5.5 * MEGABIT, IMIX, FIRST));
    }

    static Network twoHops(double coreMegabits) {
        Hop core = new Hop(1, 0);
        return of(
                List.of(
                        link("access", 20, 0.02).withLatency(0.001),
                        link("core", coreMegabits, 0.01).withLatency(0.004)),
                voice(FIRST, core),
                video(FIRST, core),
                data(FIRST, core),
                others(20, core));
    }

    static Network merge() {
        Hop rest = new Hop(2, 1);
        return of(
                List.of(
                        link("east", 12, 0.02),
                        link("west", 10, 0.02),
                        NetworkLink.of("core", 25 * MEGABIT, queue(1, 1, 31_250), queue(2, 1, 31_250))),
                voice(FIRST, new Hop(2, 0)),
                video(FIRST, rest),
                data(new Hop(1, 0), rest),
                others(8, rest));
    }

    static Answer solve(Network network, Question question) {
        return solve(network, question, ExactLinks.NONE);
    }

    /** Asks for every class and every named link too. */
    static Answer solve(Network network, Question question, ExactLinks exact) {
        Breakdown all = new Breakdown(
                network.flows().stream().map(Flow::name).toList(),
                true,
                network.links().stream()
                        .map(NetworkLink::name)
                        .filter(name -> !name.isEmpty())
                        .toList());
        return new SaddlepointNetworkSolver()
                .solve(network, question.withBreakdown(all), Parameters.NONE, exact, Progress.NONE);
    }

    static double value(Network network, Point point) {
        Question question = Question.of(point.metric())
                .atLevels(point.level().stream().toArray())
                .atQuantiles(point.quantile().stream().toArray());
        return solve(network, question).find(point).orElseThrow().value();
    }

    static Point quantile(double share) {
        return Point.of(Metric.DELAY_QUANTILE).atQuantile(share);
    }
}
