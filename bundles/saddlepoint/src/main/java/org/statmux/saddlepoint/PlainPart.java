package org.statmux.saddlepoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.input.Parameters;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Mix;

/**
 * The queues that are plain links: alone at the highest priority of a link that carries only fluids, and fed by the
 * sources themselves. An exact method solves such a queue if one is installed, unless it is the whole network.
 */
final class PlainPart {
    private static final List<Metric> OF_CLASSES = List.of(Metric.LOSS, Metric.MEAN_DELAY, Metric.DELAY_QUANTILE);

    private final Network network;
    private final List<FlowTraffic> traffic;
    private final Question question;
    private final ExactLinks exact;
    private final Progress progress;
    private final Map<String, Flow> flows = new HashMap<>();
    private final Map<Hop, Optional<Answer>> answers = new HashMap<>();

    PlainPart(Network network, List<FlowTraffic> traffic, Question question, ExactLinks exact, Progress progress) {
        this.network = network;
        this.traffic = traffic;
        this.question = question;
        this.exact = exact;
        this.progress = progress;
        network.flows().forEach(flow -> flows.put(flow.name(), flow));
    }

    /** Returns a point's value, if it is of such a queue alone. */
    Optional<Value> read(Point point) {
        List<Flow> concerned = point.trafficClass()
                .map(name -> Optional.ofNullable(flows.get(name)).stream().toList())
                .orElse(network.flows());
        List<Hop> hops = concerned.stream()
                .flatMap(flow -> flow.route().stream())
                .filter(hop ->
                        point.link().map(network.link(hop).name()::equals).orElse(true))
                .distinct()
                .limit(2)
                .toList();
        if (hops.size() != 1 || (network.links().size() > 1 && !Metric.BY_CLASS.contains(point.metric()))) {
            return Optional.empty();
        }
        boolean isJitter = point.metric().equals(Metric.JITTER);
        Point total = isJitter
                ? Point.of(Metric.DELAY_QUANTILE).atQuantile(NetworkReadings.JITTER_QUANTILE)
                : point.inTotal();
        boolean isDelay =
                point.metric().equals(Metric.MEAN_DELAY) || point.metric().equals(Metric.DELAY_QUANTILE);
        double latency = isDelay ? network.link(hops.get(0)).latency() : 0;
        return answers.computeIfAbsent(hops.get(0), this::solve)
                .flatMap(answer -> answer.find(
                                point.trafficClass().map(total::ofClass).orElse(total))
                        .map(value -> new Value(
                                point,
                                value.value() + latency,
                                latency > 0 ? Optional.empty() : value.interval(),
                                value.quality()
                                        .or(() -> Optional.of(answer.quality()).filter(Quality.EXACT::equals)),
                                value.isTail())));
    }

    private Optional<Answer> solve(Hop hop) {
        NetworkLink link = network.link(hop);
        List<Flow> own = new ArrayList<>();
        for (FlowTraffic one : traffic) {
            List<Hop> route = one.flow().route();
            for (Hop other : route) {
                boolean isPlain = other.equals(hop)
                        ? route.get(0).equals(hop)
                        : network.queue(other).priority() > network.queue(hop).priority();
                if (other.link() == hop.link() && (one.sizes().isPresent() || !isPlain)) {
                    return Optional.empty();
                }
            }
            if (route.contains(hop)) {
                own.add(one.flow());
            }
        }
        Mix mix = new Mix(own.stream().map(FlowTraffic::unemitted).toList());
        Link plain = new Link(link.capacity(), network.queue(hop).buffer(), new Deterministic(1), network.unit());
        boolean isWhole = network.links().size() == 1 && link.queues().size() == 1;
        Question asked = asked(own);
        Optional<Answer> known = isWhole ? Optional.empty() : exact.solve(mix, plain, asked);
        return known.or(() -> Optional.of(new SaddlepointSolver()
                .solve(
                        new CumulantProcess()
                                .superpose(mix, plain, Parameters.NONE, progress)
                                .model(),
                        plain,
                        asked,
                        Parameters.NONE,
                        progress)));
    }

    private Question asked(List<Flow> own) {
        boolean asksJitter = question.asks(Metric.JITTER);
        boolean isAll = own.size() == network.flows().size();
        List<Metric> metrics = new ArrayList<>(question.metrics());
        metrics.removeIf(metric -> !OF_CLASSES.contains(metric)
                && !(isAll && (metric.equals(Metric.OVERFLOW) || metric.equals(Metric.MEAN_QUEUE))));
        if (asksJitter) {
            metrics.add(Metric.DELAY_QUANTILE);
        }
        return Question.of(metrics.toArray(Metric[]::new))
                .atLevels(question.levels().stream().mapToDouble(level -> level).toArray())
                .atQuantiles(DoubleStream.concat(
                                question.quantiles().stream().mapToDouble(quantile -> quantile),
                                asksJitter ? DoubleStream.of(NetworkReadings.JITTER_QUANTILE) : DoubleStream.empty())
                        .toArray())
                .byClass(own.stream().map(Flow::name).toArray(String[]::new));
    }
}
