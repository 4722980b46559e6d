package org.statmux.simulation;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Table;
import org.statmux.api.input.Parameter;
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
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;

/** A network for the simulator, with a question about every class and link. */
record NetworkCase(Network network, Question question, Parameters options) {
    static final double ENDLESS = Double.POSITIVE_INFINITY;
    static final Point PACKET_LOSS = Point.of(Metric.PACKET_LOSS);
    static final Point MEAN_DELAY = Point.of(Metric.MEAN_DELAY);
    static final Point JITTER = Point.of(Metric.JITTER);
    static final Hop FIRST = new Hop(0, 0);
    static final Hop SECOND = new Hop(0, 1);
    static final Distribution IMIX =
            Table.of(new double[] {40, 576, 1500}, new double[] {7 / 12.0, 4 / 12.0, 1 / 12.0});

    static NetworkCase of(NetworkLink link, Flow... flows) {
        return of(List.of(link), flows);
    }

    static NetworkCase of(List<NetworkLink> links, Flow... flows) {
        return new NetworkCase(
                new Network(links, List.of(flows), WorkUnit.BYTE),
                Question.of(),
                Parameters.NONE.with(SimulationSolver.CLOCK, "events"));
    }

    static NetworkLink link(double capacity, double buffer) {
        return NetworkLink.of("", capacity, OutputQueue.of(buffer));
    }

    static OutputQueue queue(int priority, double buffer) {
        return new OutputQueue("queue " + priority, priority, 1, buffer);
    }

    static TrafficClass constant(String name, int count, double rate) {
        return TrafficClass.of(name, MarkovRate.constant(rate), count);
    }

    static TrafficClass onOff(String name, int count, double peak, double on, double off) {
        return TrafficClass.of(name, new OnOffPeriods(peak, new Exponential(on), new Exponential(off), 1), count);
    }

    static TrafficClass poisson(TrafficClass source) {
        return new TrafficClass(source.name(), source.traffic(), source.count(), Optional.of(Emission.POISSON));
    }

    static Flow poisson(String name, double rate, Distribution size, Hop... route) {
        return Flow.of(poisson(constant(name, 1, rate)), route).withPacket(size);
    }

    static double value(Answer answer, Point point) {
        return answer.find(point).orElseThrow().value();
    }

    NetworkCase asking(Point... points) {
        List<String> links = network.links().stream()
                .map(NetworkLink::name)
                .filter(name -> !name.isEmpty())
                .toList();
        return asking(Case.questionFor(List.of(points))
                .withBreakdown(
                        new Breakdown(network.flows().stream().map(Flow::name).toList(), true, links)));
    }

    NetworkCase asking(Question other) {
        return new NetworkCase(network, other, options);
    }

    <T> NetworkCase with(Parameter<T> option, T value) {
        return new NetworkCase(network, question, options.with(option, value));
    }

    NetworkCase precision(double precision) {
        return with(SimulationSolver.PRECISION, precision);
    }

    Forecast forecast() {
        return new NetworkSimulation().forecast(network, question, options);
    }

    Answer solve() {
        return new NetworkSimulation().solve(network, question, options, ExactLinks.NONE, Progress.NONE);
    }

    /** Returns the answers for five seeds. */
    List<Answer> solveForSeeds() {
        return LongStream.rangeClosed(1, 5)
                .mapToObj(seed -> with(SimulationSolver.SEED, seed).solve())
                .toList();
    }
}
