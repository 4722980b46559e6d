package org.statmux.priority;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Pareto;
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
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;

/** Against closed forms. Erlang's alternating sum for the wait was evaluated in 120 digits with mpmath. */
class PrioritySolverTest {
    private static final double ENDLESS = Double.POSITIVE_INFINITY;
    private static final Distribution ONE = new Deterministic(1);
    private static final Distribution IMIX =
            Table.of(new double[] {40, 576, 1500}, new double[] {7 / 12.0, 4 / 12.0, 1 / 12.0});
    private static final Point MEAN = Point.of(Metric.MEAN_DELAY);
    private static final Point LOSS = Point.of(Metric.LOSS);

    @ParameterizedTest
    @CsvSource({
        "0.05, 1e-2, 1.824859171",
        "0.05, 1e-6, 3.754290352",
        "0.05, 1e-12, 6.831125984",
        "0.8, 1e-2, 11.35588679",
        "0.8, 1e-6, 32.7334124",
        "0.8, 1e-12, 64.79970081"
    })
    void agreesWithErlangsSumForFixedSizes(double load, double tail, double delay) {
        // The double 1 - 1e-12 holds only four digits of its tail.
        assertEquals(delay, value(fifo(ENDLESS, load, ONE), beyond(tail)), (tail < 1e-9 ? 1e-5 : 1e-7) * delay);
    }

    @ParameterizedTest
    @CsvSource({"0.7, 40", "0.3, 576", "1e-2, 2554.18560", "1e-4, 4888.98581"})
    void agreesWithErlangsSumForImixAndStopsAtItsAtoms(double tail, double delay) {
        assertEquals(delay, value(fifo(ENDLESS, 0.3, IMIX), beyond(tail)), 1e-6 * delay);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 1e-3", "0.5, 0.9", "0.5, 1e-9", "0.999, 1e-3"})
    void givesTheExponentialDelayOfExponentialSizes(double load, double tail) {
        double delay = -Math.log(tail) * 500 / (1 - load);
        assertEquals(delay, value(fifo(ENDLESS, load, new Exponential(500)), beyond(tail)), 1e-6 * delay);
    }

    /** The transform with the M/M/1 busy period in closed form, inverted by mpmath's Talbot contour in 50 digits. */
    @ParameterizedTest
    @CsvSource({"0.5, 4.085537076", "1e-3, 53.24586749", "1e-10, 182.1897588"})
    void agreesWithTheLowPriorityOfExponentialSizes(double tail, double delay) {
        Network network = network(
                priorities(1), poisson("high", 0.3, new Exponential(1), 0), poisson("low", 0.5, new Exponential(1), 1));
        assertEquals(delay, value(network, beyond(tail).ofClass("low")), 1e-6 * delay);
    }

    @Test
    void givesCobhamsMeansWithOverheadAndLatency() {
        Network network = network(
                priorities(1000).withOverhead(20).withLatency(3),
                poisson("high", 80, new Deterministic(80), 0),
                poisson("low", 360, new Deterministic(180), 1));
        // One packet of 0.1 s and two of 0.2 s each second: loads of 0.1 and 0.4, and a mean residual of 0.045 s.
        double high = 0.045 / 0.9 + 0.1;
        double low = 0.045 / (0.9 * 0.5) + 0.2;
        assertEquals(3 + high, value(network, MEAN.ofClass("high")), 1e-12);
        assertEquals(3 + low, value(network, MEAN.ofClass("low")), 1e-12);
        assertEquals(3 + (high + 2 * low) / 3, value(network, MEAN), 1e-12);
        assertEquals(80 * high + 360 * low, value(network, Point.of(Metric.MEAN_QUEUE)), 1e-10);
        assertEquals(
                value(network, beyond(1e-3).ofClass("low")) - 3.2,
                value(network, Point.of(Metric.JITTER).ofClass("low")),
                1e-7);
    }

    /** With hardly any packets of its own, the top priority waits only for the uniform rest of a jumbo frame. */
    @Test
    void waitsForThePacketInService() {
        Network network =
                network(priorities(1), poisson("high", 1e-9, ONE, 0), poisson("low", 0.5, new Deterministic(9000), 1));
        assertEquals(1 + 9000 * (1 - 0.01 / 0.5), value(network, beyond(0.01).ofClass("high")), 0.01);
    }

    /** From a separate packet simulator, good to 2%. */
    @Test
    void agreesWithASimulationOfVoiceBeforeImix() {
        Network network = network(
                priorities(1.25e6),
                poisson("voice", 2.5e5, new Deterministic(200), 0),
                poisson("data", 7.5e5, IMIX, 1));
        assertEquals(1, value(network, beyond(0.01).ofClass("voice")) / 0.001336, 0.02);
        assertEquals(1, value(network, beyond(0.01).ofClass("data")) / 0.008241, 0.02);
    }

    @Test
    void takesPoissonBatchesAsPackets() {
        Flow batches = Flow.of(TrafficClass.of("all", BatchMatrices.poisson(0.05, new Geometric(4)), 2), new Hop(0, 0));
        Network network = network(NetworkLink.of("", 1, OutputQueue.of(ENDLESS)), batches);
        assertEquals(4 + 0.1 * (12 + 16) / (2 * 0.6), value(network, MEAN), 1e-12);
        // A share 0.6 / 4 has size 1 and does not wait.
        assertEquals(1, value(network, beyond(0.86)));
    }

    @Test
    void leavesOutAnInfiniteMeanButGivesItsQuantiles() {
        Pareto size = new Pareto(3, 1.5);
        Network network = fifo(ENDLESS, 1e-9, size);
        Answer answer = solve(network, Question.of(Metric.MEAN_DELAY));
        assertTrue(answer.values().isEmpty() && answer.notes().get(0).contains("infinite"));
        assertEquals(1e-3, size.survival(value(network, beyond(1e-3))), 1e-8);
    }

    /** With G = P(wait > K - 1) from Erlang's sum, the loss is (1 - ρ)·G / (1 - ρ·G), and the wait is cut off there. */
    @ParameterizedTest
    @CsvSource({
        "1, 0.444444444444, 1",
        "2.9, 0.199570306363, 1.987437081",
        "5, 0.0352903964362, 4.876408138",
        "60, 1.58166136302e-12, 11.35588679"
    })
    void solvesAFiniteBufferOfEqualPackets(double buffer, double loss, double delay) {
        Network network = fifo(buffer, 0.8, ONE);
        assertEquals(loss, value(network, LOSS), 1e-10 * loss);
        assertEquals(delay, value(network, beyond(0.01)), 1e-8 * delay);
    }

    @Test
    void givesTheMeanDelayOfAFiniteBufferAtAnyLoad() {
        assertEquals(1 + 0.8 / 0.4, value(fifo(200, 0.8, ONE), MEAN), 1e-9);
        // With two places, the first packet of each service waits for what is left of it.
        assertEquals(2 + Math.expm1(-3) / 3, value(fifo(2, 3, ONE), MEAN), 1e-12);
        assertEquals(2 / 3.0, value(fifo(5000, 3, ONE), LOSS), 1e-9);
    }

    @Test
    void declinesWhatItCannotAnswerExactly() {
        Flow even = Flow.of(TrafficClass.of("even", MarkovRate.constant(0.5), 1), new Hop(0, 0))
                .withPacket(ONE);
        NetworkLink weights = NetworkLink.of("", 1, OutputQueue.of(ENDLESS), OutputQueue.of(ENDLESS));
        declines("'even'", network(priorities(1), even));
        declines("weight", network(weights, poisson("a", 0.1, ONE, 0), poisson("b", 0.1, ONE, 1)));
        declines("one size", fifo(6000, 0.5, IMIX));
        declines("steady state", fifo(ENDLESS, 1, ONE));
    }

    private static void declines(String cause, Network network) {
        String message = assertThrows(
                        DeclinedException.class,
                        () -> new PrioritySolver().forecast(network, Question.of(Metric.LOSS), Parameters.NONE))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static Flow poisson(String name, double rate, Distribution size, int queue) {
        TrafficClass sources =
                new TrafficClass(name, Traffic.of(MarkovRate.constant(rate)), 1, Optional.of(Emission.POISSON));
        return Flow.of(sources, new Hop(0, queue)).withPacket(size);
    }

    private static NetworkLink priorities(double capacity) {
        return NetworkLink.of(
                "", capacity, new OutputQueue("first", 1, 1, ENDLESS), new OutputQueue("rest", 2, 1, ENDLESS));
    }

    private static Network fifo(double buffer, double load, Distribution size) {
        return network(NetworkLink.of("", 1, OutputQueue.of(buffer)), poisson("all", load, size, 0));
    }

    private static Network network(NetworkLink link, Flow... flows) {
        return new Network(List.of(link), List.of(flows), WorkUnit.BYTE);
    }

    private static Point beyond(double tail) {
        return Point.of(Metric.DELAY_QUANTILE).atQuantile(1 - tail);
    }

    private static Answer solve(Network network, Question question) {
        return new PrioritySolver().solve(network, question, Parameters.NONE, ExactLinks.NONE, Progress.NONE);
    }

    private static double value(Network network, Point point) {
        Question question = Question.of(point.metric())
                .atQuantiles(point.quantile().stream().toArray())
                .byClass(point.trafficClass().stream().toArray(String[]::new));
        Value value = solve(network, question).find(point).orElseThrow();
        assertEquals(Optional.empty(), value.quality());
        return value.value();
    }
}
