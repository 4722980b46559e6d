package org.statmux.formats;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.formats.output.Format;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.scenario.Scenario;
import org.statmux.sources.ConstantSource;
import org.statmux.sources.OnOffSource;
import org.statmux.sources.PoissonSource;

/** Solvers for networks with answers in closed form, so that the runner is tested apart from any real one. */
public final class ToyNetworks {
    /** The loads are 0.1, 0.2 and 0.3 of the capacity, and each buffer holds 10 kB. */
    public static final String QUEUES = """
            link:
              capacity: 8 Mb/s
              buffer: 10 ms
              queues:
                - {name: first, sources: [voice]}
                - {name: video, sources: [meetings], priority: 2}
                - {name: rest, priority: 2}
            sources:
              - {name: voice, model: constant, rate: 0.8 Mb/s, packet: 200 B}
              - {name: meetings, model: constant, rate: 1.6 Mb/s, packet: 1000 B}
              - {name: data, model: constant, rate: 2.4 Mb/s, packet: imix}
            """;

    /** The loads are 0.5 and 0.75. */
    public static final String PATH = """
            links:
              - {name: access, capacity: 8 Mb/s, buffer: 10 kB, latency: 1 ms}
              - {name: core, capacity: 16 Mb/s, buffer: 0.02 MB, latency: 4 ms}
            sources:
              - {name: office, model: constant, rate: 4 Mb/s, packet: 1000 B, route: [access, core]}
              - {name: transit, model: constant, rate: 8 Mb/s, packet: 1000 B, route: core}
            """;

    /** The least loss that the toy which samples ever sees. */
    public static final double RAREST = 1e-6;

    /**
     * A queue whose load is ρ of its share of the link loses ρ^(buffer / 1 kB), and delays by ρ times its buffer. Its share
     * is what the higher priorities leave, divided by the weights. Losses and delays add up along a route.
     */
    public record Solver(String name, Quality quality, Set<Feature> features) implements NetworkSolver {
        @Override
        public Description description() {
            return Description.of(name, "a formula")
                    .withMetrics(Metric.LOSS, Metric.MEAN_DELAY, Metric.DELAY_QUANTILE)
                    .withParameters(
                            Parameter.number("gain", "multiplies the loss").orElse(1.0))
                    .withFeatures(features.toArray(Feature[]::new))
                    .withQuality(quality);
        }

        @Override
        public Forecast forecast(Network network, Question question, Parameters options) {
            return new Forecast(quality, quality == Quality.APPROXIMATION ? 3 : 1, 0);
        }

        @Override
        public Answer solve(
                Network network, Question question, Parameters options, ExactLinks exact, Progress progress) {
            network.requireSteadyState();
            double[][] loads = network.loads();
            List<Point> points = new ArrayList<>(question.points());
            points.addAll(question.classPoints());
            points.addAll(question.linkPoints());
            for (Flow flow :
                    network.links().size() > 1 && question.asks(Metric.LOSS) ? network.flows() : List.<Flow>of()) {
                flow.route()
                        .forEach(hop -> points.add(Point.of(Metric.LOSS)
                                .ofClass(flow.name())
                                .onLink(network.link(hop).name())));
            }
            Answer.Builder answer = Answer.builder(quality);
            points.forEach(point -> answer.add(seen(point.has(worst(network, loads, point)))));
            return answer.build();
        }

        private Value seen(Value value) {
            if (quality != Quality.ESTIMATE) {
                return value;
            }
            return value.point().metric().equals(Metric.LOSS) && value.value() < RAREST
                    ? value.point().has(RAREST).withConfidence(0, RAREST).withQuality(Quality.BOUND)
                    : value.withConfidence(value.value() * 0.99, Math.min(1, value.value() * 1.01));
        }

        private static double worst(Network network, double[][] loads, Point point) {
            double worst = network.flows().stream()
                    .filter(flow -> point.trafficClass().stream().allMatch(flow.name()::equals))
                    .mapToDouble(flow -> flow.route().stream()
                            .filter(hop -> point.link().stream()
                                    .allMatch(network.link(hop).name()::equals))
                            .mapToDouble(hop -> at(network, loads[hop.link()], hop, point.metric()))
                            .sum())
                    .max()
                    .orElse(0);
            return point.metric().equals(Metric.LOSS) ? Math.min(1, worst) : worst;
        }

        private static double at(Network network, double[] loads, Hop hop, Metric metric) {
            NetworkLink link = network.link(hop);
            OutputQueue own = network.queue(hop);
            double left = 1;
            double weights = 0;
            for (int queue = 0; queue < loads.length; queue++) {
                OutputQueue other = link.queues().get(queue);
                left -= other.priority() < own.priority() ? loads[queue] : 0;
                weights += other.priority() == own.priority() ? other.weight() : 0;
            }
            double load = Math.min(1, loads[hop.queue()] / (left * own.weight() / weights));
            return metric.equals(Metric.LOSS)
                    ? Math.pow(load, own.buffer() / 1000)
                    : link.latency() + load * own.buffer() / link.capacity();
        }
    }

    private ToyNetworks() {}

    public static Solver solver(String name, Quality quality) {
        Set<Feature> features = EnumSet.of(Feature.PACKETS, Feature.QUEUES, Feature.PATHS);
        if (quality == Quality.ESTIMATE) {
            features.add(Feature.SAMPLING_PLAN);
        }
        return new Solver(name, quality, features);
    }

    /** Returns the pair mean/power with some more services. */
    public static Catalog catalog(Object... more) {
        Stream<Object> fixed = Stream.of(
                new ConstantSource(),
                new OnOffSource(),
                new PoissonSource(),
                new Toys.MeanProcess("mean", Emission.FLUID),
                Toys.exact("power", Toys::power));
        return Catalog.of(Stream.concat(fixed, Stream.of(more)).toArray());
    }

    public static Catalog exact() {
        return catalog(solver("formula", Quality.EXACT));
    }

    /** Returns a quick method and one that samples. */
    public static Catalog sampling() {
        return catalog(solver("rough", Quality.APPROXIMATION), solver("sampled", Quality.ESTIMATE));
    }

    public static Scenario read(String yaml, String... overrides) {
        return Toys.request(yaml, overrides).prepare(exact()).heading().scenario();
    }

    /** Returns the table with its lines joined. */
    public static String text(Outcome outcome) {
        return Toys.print(Format.TABLE, outcome).replaceAll("\\s+", " ");
    }
}
