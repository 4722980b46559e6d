package org.statmux.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.statmux.api.network.Network;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.simulation.network.FlowSource;
import org.statmux.simulation.network.ObservationPlan;
import org.statmux.simulation.network.Scopes;
import org.statmux.simulation.network.Topology;
import org.statmux.simulation.network.Topology.Leg;
import org.statmux.simulation.network.WorstCase;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.sampling.RatioEstimator;

/** Sorts the points of a question about a network into those that need no sampling, and estimators for the others. */
final class NetworkEstimators {
    private final Question question;
    private final Topology topology;
    private final Scopes scopes;
    private final WorstCase worst;
    private final double capacity;
    private final List<RatioEstimator> sampled = new ArrayList<>();
    private final Map<Point, Double> certain = new LinkedHashMap<>();

    NetworkEstimators(Network network, Topology topology, Question question) {
        this.question = question;
        this.topology = topology;
        this.scopes = new Scopes(topology);
        this.worst = new WorstCase(topology);
        this.capacity = topology.capacity();
        question.points().forEach(point -> add(point, Scopes.TOTAL));
        for (int flow = 0; flow < network.flows().size(); flow++) {
            String name = network.flows().get(flow).name();
            for (Point point : question.classPoints(name)) {
                add(point, scopes.ofFlow(flow));
                for (Leg leg : network.links().size() > 1 && point.metric().equals(Metric.LOSS)
                        ? topology.route(flow)
                        : List.<Leg>of()) {
                    add(point.onLink(network.links().get(leg.link()).name()), scopes.ofLeg(leg));
                }
            }
        }
        Map<String, Integer> links = new HashMap<>();
        network.links().forEach(link -> links.put(link.name(), links.size()));
        for (Point point : question.linkPoints()) {
            point.link().map(links::get).ifPresent(link -> add(point, scopes.ofLink(link)));
        }
    }

    Scopes scopes() {
        return scopes;
    }

    List<RatioEstimator> sampled() {
        return sampled;
    }

    /** Returns the values that the worst case settles, in the base units. */
    Map<Point, Double> certain() {
        return certain;
    }

    /** Returns the name of a fluid that shares with packets a queue that can overflow, if any does. */
    Optional<String> fluidAmongPackets() {
        return topology.legs().stream()
                .filter(leg -> topology.source(leg).hasFluid() && worst.mayLose(leg))
                .filter(leg -> topology.servers().get(leg.link()).legs().stream()
                        .anyMatch(other -> other.queue() == leg.queue()
                                && topology.source(other).hasPackets()))
                .map(leg -> topology.source(leg).inflow().name())
                .findFirst();
    }

    /** Returns the scopes whose delays are kept, each with the latency that all of them have. */
    Map<Integer, Double> origins() {
        Map<Integer, Double> origins = new HashMap<>();
        sampled.stream()
                .filter(estimator -> estimator.quantile().isPresent())
                .forEach(estimator -> origins.computeIfAbsent(estimator.source(), scopes::leastLatency));
        return origins;
    }

    ObservationPlan plan(Map<Integer, Double> origins, int bits) {
        boolean countsContent = sampled.stream().anyMatch(estimator -> estimator.denominator() == Tally.TIME);
        return new ObservationPlan(scopes, origins, bits, countsContent, question.levels());
    }

    private void add(Point point, int scope) {
        Metric metric = point.metric();
        List<FlowSource> sources = scopes.sources(scope);
        boolean packets = sources.stream().anyMatch(FlowSource::hasPackets);
        boolean fluid = sources.stream().anyMatch(FlowSource::hasFluid);
        if (metric.equals(Metric.LOSS) || (metric.equals(Metric.PACKET_LOSS) && packets)) {
            addLoss(point, scope);
        } else if (NetworkSimulation.DELAYS.contains(metric) && packets != fluid) {
            addDelay(point, scope);
        } else if (topology.servers().size() == 1
                && (metric.equals(Metric.OVERFLOW) || metric.equals(Metric.MEAN_QUEUE))) {
            addContent(point);
        }
    }

    private void addLoss(Point point, int scope) {
        boolean ofWork = point.metric().equals(Metric.LOSS);
        if (scopes.ways(scope).stream()
                .flatMap(List::stream)
                .filter(leg -> ofWork || topology.source(leg).hasPackets())
                .noneMatch(worst::mayLose)) {
            certain.put(point, 0.0);
        } else {
            sampled.add(new RatioEstimator(
                    point,
                    ofWork ? Tally.LOST : Tally.LOST_PACKETS,
                    ofWork ? Tally.OFFERED : Tally.OFFERED_PACKETS,
                    1,
                    0,
                    scope));
        }
    }

    private void addDelay(Point point, int scope) {
        double longest =
                scopes.ways(scope).stream().mapToDouble(worst::delay).max().orElseThrow();
        if (longest == scopes.leastLatency(scope)) {
            certain.put(point, point.metric().equals(Metric.JITTER) ? 0 : longest / capacity);
        } else {
            sampled.add(new RatioEstimator(point, Tally.DELAYS, Tally.DELAYED, 1 / capacity, longest, scope));
        }
    }

    private void addContent(Point point) {
        double most = worst.content(0);
        if (most <= point.level().orElse(0)) {
            certain.put(point, 0.0);
        } else {
            int sum = point.level().isPresent()
                    ? Tally.above(question.levels().indexOf(point.level().getAsDouble()))
                    : Tally.QUEUE;
            sampled.add(
                    new RatioEstimator(point, sum, Tally.TIME, 1, point.level().orElse(most), Scopes.TOTAL));
        }
    }
}
