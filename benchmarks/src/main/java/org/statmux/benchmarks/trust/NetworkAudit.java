package org.statmux.benchmarks.trust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.api.queue.Value;
import org.statmux.benchmarks.trust.NetworkScenario.Kind;
import org.statmux.priority.PrioritySolver;
import org.statmux.saddlepoint.SaddlepointNetworkSolver;
import org.statmux.simulation.NetworkSimulation;

/**
 * Sets the quick methods for networks beside the simulator. Each class's simulated loss or delay is taken as a target, which
 * the network as drawn then just meets. The capacity that a quick method needs for it, over the drawn one, is its error in
 * sizing; on a path all links are scaled together.
 */
final class NetworkAudit {
    private static final SamplingPlan PLAN = new SamplingPlan(0.02, 0.02, 0.5);

    /** A simulated value counts if its interval is within this share of it. */
    private static final double LOSS_PRECISION = 0.25;

    private static final double DELAY_PRECISION = 0.05;

    /** No planner aims for more loss than this. */
    private static final double MOST_LOSS = 0.03;

    /** A capacity counts as safe down to this ratio, which is about the simulation's own error. */
    private static final double SAFE = 0.99;

    private static final double CLOSE = 0.05;
    private static final double WIDEST = 2;
    private static final double RESOLUTION = 2e-3;

    /** One value: a method's over the simulator's, and the same for the capacity. */
    record Comparison(NetworkScenario scenario, String method, Value simulated, double value, double capacity) {}

    final List<Comparison> comparisons = new ArrayList<>();

    static void run(long first, long last) {
        NetworkAudit audit = new NetworkAudit();
        for (long seed = first; seed <= last; seed++) {
            NetworkScenario scenario = NetworkScenario.of(seed);
            List<Value> simulated = simulate(scenario);
            Stream.of(new SaddlepointNetworkSolver(), new PrioritySolver())
                    .filter(solver -> takes(solver, scenario.network()))
                    .forEach(solver -> audit.compare(solver, scenario, simulated));
        }
        audit.print();
    }

    static List<Value> simulate(NetworkScenario scenario) {
        Question question = Question.of(Metric.LOSS, Metric.MEAN_DELAY, Metric.DELAY_QUANTILE)
                .atQuantiles(0.99, 0.999)
                .byClass(scenario.network().flows().stream().map(Flow::name).toArray(String[]::new));
        return solve(new NetworkSimulation(), scenario.network(), question.withPlan(PLAN))
                .values();
    }

    void compare(NetworkSolver solver, NetworkScenario scenario, List<Value> simulated) {
        for (Value target : simulated) {
            if (isTarget(target)) {
                double ratio = ratio(solver, scenario.network(), target);
                comparisons.add(new Comparison(
                        scenario,
                        solver.description().name(),
                        target,
                        ratio,
                        capacity(solver, scenario, target, ratio)));
            }
        }
    }

    private static boolean takes(NetworkSolver solver, Network network) {
        try {
            solver.forecast(network, Question.of(Metric.LOSS), Parameters.NONE);
            return true;
        } catch (DeclinedException declined) {
            return false;
        }
    }

    private static boolean isTarget(Value value) {
        boolean isLoss = value.point().metric().equals(Metric.LOSS);
        double precision = isLoss ? LOSS_PRECISION : DELAY_PRECISION;
        return value.point().trafficClass().isPresent()
                && value.point().link().isEmpty()
                && value.value() > 0
                && !(isLoss && value.value() > MOST_LOSS)
                && value.interval()
                        .filter(interval -> interval.high() - interval.low() <= 2 * precision * value.value())
                        .isPresent();
    }

    private static Answer solve(NetworkSolver solver, Network network, Question question) {
        return solver.solve(network, question, Parameters.NONE, ExactLinks.NONE, Progress.NONE);
    }

    private static double ratio(NetworkSolver solver, Network network, Value target) {
        Point point = target.point();
        Question question = Question.of(point.metric())
                .atQuantiles(point.quantile().stream().toArray())
                .byClass(point.trafficClass().orElseThrow());
        return network.instability().isPresent()
                ? Double.POSITIVE_INFINITY
                : solve(solver, network, question)
                        .find(point)
                        .map(value -> value.value() / target.value())
                        .orElse(Double.POSITIVE_INFINITY);
    }

    /** Steps outwards in the logarithm of the capacity until the target is passed, and then closes in. */
    private static double capacity(NetworkSolver solver, NetworkScenario scenario, Value target, double ratio) {
        double near = 0;
        double atNear = Math.log(ratio);
        double far = Math.copySign(4 * RESOLUTION, atNear);
        double atFar = Math.log(ratio(solver, scenario.scaled(Math.exp(far)), target));
        while (atNear * atFar > 0) {
            if (Math.abs(far) >= Math.log(WIDEST)) {
                return Math.exp(far);
            }
            near = far;
            atNear = atFar;
            far *= 3;
            atFar = Math.log(ratio(solver, scenario.scaled(Math.exp(far)), target));
        }
        while (Math.abs(far - near) > 4 * RESOLUTION + Math.abs(near) / 2 || !Double.isFinite(atNear - atFar)) {
            double middle = (near + far) / 2;
            if (Math.abs(far - near) < RESOLUTION) {
                return Math.exp(middle);
            }
            double atMiddle = Math.log(ratio(solver, scenario.scaled(Math.exp(middle)), target));
            if (atMiddle * atNear > 0) {
                near = middle;
                atNear = atMiddle;
            } else {
                far = middle;
                atFar = atMiddle;
            }
        }
        return Math.exp(atNear == 0 ? near : near + (far - near) * atNear / (atNear - atFar));
    }

    void print() {
        System.out.println("Ratios are to the simulator: the median, and the middle 80%.\n");
        Tables.head(Stream.of("method", "network", "target", "values", "value", "capacity", "within 5%", "safe"));
        for (String method :
                comparisons.stream().map(Comparison::method).distinct().toList()) {
            Predicate<Comparison> own = one -> one.method().equals(method);
            for (Kind kind : Kind.values()) {
                for (Metric metric : List.of(Metric.LOSS, Metric.MEAN_DELAY, Metric.DELAY_QUANTILE)) {
                    line(
                            Stream.of(method, kind.label, metric.name()),
                            own.and(one -> one.scenario().kind() == kind
                                    && one.simulated().point().metric().equals(metric)));
                }
            }
            line(Stream.of(method, "all", "all"), own);
        }
    }

    private void line(Stream<String> names, Predicate<Comparison> chosen) {
        double[] values = comparisons.stream()
                .filter(chosen)
                .mapToDouble(Comparison::value)
                .toArray();
        double[] capacities = comparisons.stream()
                .filter(chosen)
                .mapToDouble(Comparison::capacity)
                .toArray();
        if (values.length > 0) {
            Tables.line(Stream.concat(
                    names,
                    Stream.of(
                            Integer.toString(values.length),
                            Tables.spread(values, ratio -> String.format(Locale.ROOT, "%.2f", ratio)),
                            Tables.spread(capacities, ratio -> String.format(Locale.ROOT, "%.3f", ratio)),
                            percent(
                                    Arrays.stream(capacities)
                                            .filter(ratio -> Math.abs(ratio - 1) <= CLOSE)
                                            .count(),
                                    values.length),
                            percent(
                                    Arrays.stream(capacities)
                                            .filter(ratio -> ratio >= SAFE)
                                            .count(),
                                    values.length))));
        }
    }

    private static String percent(long some, int all) {
        return Math.round(100.0 * some / all) + "%";
    }
}
