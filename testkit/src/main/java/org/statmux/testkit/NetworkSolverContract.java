package org.statmux.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.statmux.api.Description;
import org.statmux.api.Feature;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.network.ExactLinks;
import org.statmux.api.network.Flow;
import org.statmux.api.network.Hop;
import org.statmux.api.network.Network;
import org.statmux.api.network.NetworkLink;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.network.OutputQueue;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Breakdown;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.TrafficClass;

/** What statmux expects from a {@link NetworkSolver}. */
public abstract class NetworkSolverContract {
    private static final double INFINITE = Double.POSITIVE_INFINITY;
    private static final double BUFFER = 10;
    private static final double RATE = 100;
    private static final double LATENCY = 0.05;
    private static final double ROUNDING = 1e-9;
    private static final SamplingPlan BRIEF = new SamplingPlan(0.2, 0.2, 0.02);

    protected NetworkSolverContract() {}

    /** Returns the solver under test. */
    protected abstract NetworkSolver solver();

    /** Returns the options to solve with; none unless overridden. */
    protected Parameters options() {
        return Parameters.NONE;
    }

    /**
     * Returns small networks whose busiest link has this load, and whose queues have this buffer in cells. Unless
     * overridden, two classes pass one queue, two priorities and two links, as far as the solver lists those features.
     * They send Poisson packets of one cell, or are fluids if it does not list {@link Feature#PACKETS}.
     */
    protected List<Network> examples(double load, double buffer) {
        Set<Feature> features = solver().description().features();
        double capacity = 2 * RATE / load;
        NetworkLink plain =
                NetworkLink.of("edge", capacity, OutputQueue.of(buffer)).withLatency(LATENCY);
        Hop first = new Hop(0, 0);
        List<Network> examples = new ArrayList<>();
        if (features.contains(Feature.PACKETS)) {
            examples.add(network(List.of(plain), List.of(first), List.of(first)));
        }
        if (features.contains(Feature.QUEUES)) {
            NetworkLink link = NetworkLink.of(
                    "edge", capacity, new OutputQueue("high", 1, 1, buffer), new OutputQueue("low", 2, 1, buffer));
            examples.add(network(List.of(link.withLatency(LATENCY)), List.of(first), List.of(new Hop(0, 1))));
        }
        if (features.contains(Feature.PATHS)) {
            NetworkLink core =
                    NetworkLink.of("core", capacity, OutputQueue.of(buffer)).withLatency(LATENCY);
            examples.add(network(List.of(plain, core), List.of(first, new Hop(1, 0)), List.of(new Hop(1, 0))));
        }
        return examples;
    }

    @Test
    public void describesItself() {
        Description description = solver().description();
        Expectations.isCompleteForAMethod(description);
        assertFalse(
                description.metrics().isEmpty(), "the description lists no metric, so the solver will never be asked");
        assertTrue(
                Stream.of(Feature.PACKETS, Feature.QUEUES, Feature.PATHS).anyMatch(description.features()::contains),
                "the description lists none of PACKETS, QUEUES and PATHS, so the solver will never be asked");
    }

    @Test
    public void answersAnExample() {
        assertFalse(
                usualAnswer(solver()).isEmpty(),
                "it gives no value at a load of 0.8; override examples() with networks that it takes");
    }

    @Test
    public void givesSoundValuesOrDeclines() {
        for (double load : new double[] {0.01, 0.8, 1.5}) {
            for (double buffer : new double[] {BUFFER, INFINITE}) {
                String where = " at a load of " + load + " with a buffer of " + buffer;
                for (Network network : examples(load, buffer)) {
                    solve(solver(), network).ifPresent(answer -> isSound(answer, network, where));
                }
            }
        }
    }

    @Test
    public void declinesAQueueThatGrowsWithoutEnd() {
        for (Network network : examples(1.2, INFINITE)) {
            assertTrue(
                    solve(solver(), network).isEmpty(),
                    "an infinite buffer has no steady state at a load of 1.2: call network.requireSteadyState");
        }
    }

    @Test
    public void keepsNoState() throws InterruptedException, ExecutionException {
        NetworkSolver solver = solver();
        Expectations.keepsNoState(() -> usualAnswer(solver), Soundness::areAlike);
    }

    private Network network(List<NetworkLink> links, List<Hop> ofVoice, List<Hop> ofData) {
        return new Network(links, List.of(flow("voice", ofVoice), flow("data", ofData)), WorkUnit.CELL);
    }

    private Flow flow(String name, List<Hop> route) {
        TrafficClass fluid = TrafficClass.of(name, MarkovRate.constant(RATE), 1);
        return solver().description().features().contains(Feature.PACKETS)
                ? new Flow(
                        new TrafficClass(name, fluid.traffic(), 1, Optional.of(Emission.POISSON)),
                        Optional.of(new Deterministic(1)),
                        route)
                : new Flow(fluid, Optional.empty(), route);
    }

    /** Returns the values of the last example that has any, which is the one with the most features. */
    private List<Value> usualAnswer(NetworkSolver solver) {
        List<Network> networks = new ArrayList<>(examples(0.8, INFINITE));
        networks.addAll(examples(0.8, BUFFER));
        Collections.reverse(networks);
        return networks.stream()
                .flatMap(network -> solve(solver, network).stream())
                .map(Answer::values)
                .filter(values -> !values.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private Question question(Network network) {
        Description description = solver().description();
        Question question =
                Question.of().withMetrics(description.metrics()).atLevels(0, 5).atQuantiles(0.5, 0.99);
        if (description.features().contains(Feature.CLASSES)) {
            question = question.withBreakdown(new Breakdown(
                    network.flows().stream().map(Flow::name).toList(),
                    true,
                    network.links().size() > 1
                            ? network.links().stream().map(NetworkLink::name).toList()
                            : List.of()));
        }
        return description.features().contains(Feature.SAMPLING_PLAN) ? question.withPlan(BRIEF) : question;
    }

    private Optional<Answer> solve(NetworkSolver solver, Network network) {
        Question question = question(network);
        return Expectations.unlessDeclined(() -> {
            solver.forecast(network, question, options());
            return solver.solve(network, question, options(), ExactLinks.NONE, Progress.NONE);
        });
    }

    private void isSound(Answer answer, Network network, String where) {
        Question question = question(network);
        Soundness.check(answer, question, where);
        new ClassValues(
                        answer,
                        network.flows().stream()
                                .collect(Collectors.toMap(
                                        Flow::name, flow -> flow.sources().meanRate())),
                        where)
                .lossAddsUp();
        for (Flow flow : network.flows()) {
            double latency = flow.route().stream()
                    .mapToDouble(hop -> network.link(hop).latency())
                    .sum();
            double atLowerQuantile = 0;
            for (Value value : question.classPoints(flow.name()).stream()
                    .flatMap(point -> answer.find(point).stream())
                    .toList()) {
                Point point = value.point();
                double most = value.interval().map(Value.Interval::high).orElse(value.value()) * (1 + ROUNDING);
                if (point.metric().equals(Metric.MEAN_DELAY) || point.metric().equals(Metric.DELAY_QUANTILE)) {
                    assertTrue(most >= latency, Soundness.name(value) + " is below the latency of its route" + where);
                }
                if (point.metric().equals(Metric.DELAY_QUANTILE)) {
                    assertTrue(most >= atLowerQuantile, Soundness.name(value) + " falls as the quantile rises" + where);
                    atLowerQuantile = value.interval().map(Value.Interval::low).orElse(value.value());
                }
            }
        }
    }
}
