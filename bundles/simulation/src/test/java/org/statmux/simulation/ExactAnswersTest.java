package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.simulation.Case.FULL;
import static org.statmux.simulation.Case.LOSS;
import static org.statmux.simulation.Case.MEAN_QUEUE;
import static org.statmux.simulation.Case.onOff;
import static org.statmux.simulation.Case.overflow;
import static org.statmux.simulation.Case.poisson;
import static org.statmux.simulation.Case.quantile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.distribution.Table;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.SamplePath;
import org.statmux.api.traffic.TrafficClass;

/** Plain sampling against closed forms. */
class ExactAnswersTest {
    private static final Distribution ONE = new Deterministic(1);

    /** One source with peak 2, on for 1 s and off for 3 s, on a link of 1: P(Q > x) = exp(-2x / 3) / 2. */
    private static final Case LONE_SOURCE = Case.of(Link.of(1), onOff(1, 2, 1, 3));

    private static final Map<Point, Double> LONE_ANSWERS = Map.of(
            overflow(2),
            Math.exp(-4.0 / 3) / 2,
            MEAN_QUEUE,
            0.75,
            Point.of(Metric.MEAN_DELAY),
            1.5,
            Point.of(Metric.OVERLOAD),
            0.25,
            quantile(0.9),
            1.5 * Math.log(10));

    /** Hides a source's model, as a plug-in that offers only sample paths does. */
    private record Opaque(SamplePath path) implements SamplePath {
        static TrafficClass of(TrafficClass source) {
            return TrafficClass.of(
                    source.name(),
                    new Opaque(source.traffic().view(SamplePath.class).orElseThrow()),
                    source.count());
        }

        @Override
        public Walk start(RandomGenerator random) {
            return path.start(random);
        }

        @Override
        public double meanRate() {
            return path.meanRate();
        }
    }

    @Test
    void intervalsCoverExactAnswersAbout95PercentOfTheTime() {
        Map<Point, Integer> covered = new HashMap<>();
        int seeds = 200;
        for (long seed = 0; seed < seeds; seed++) {
            Answer answer = LONE_SOURCE
                    .asking(LONE_ANSWERS.keySet())
                    .with(SimulationSolver.SEED, seed)
                    .precision(0.08)
                    .solve();
            LONE_ANSWERS.forEach((point, exact) -> {
                Value.Interval interval =
                        answer.find(point).orElseThrow().interval().orElseThrow();
                covered.merge(point, interval.low() <= exact && exact <= interval.high() ? 1 : 0, Integer::sum);
            });
        }
        // The counts have a standard deviation of 3 around 190.
        assertThat(covered.values())
                .hasSize(5)
                .allSatisfy(count -> assertThat(count).isBetween(180, 199));
    }

    @Test
    void aSourceKnownOnlyByItsPathsIsSimulated() {
        Case.of(Link.of(1), Opaque.of(onOff(1, 2, 1, 3))).assertGives(LONE_ANSWERS);
    }

    @Test
    void aBufferOfNothingLosesTheExcessRate() {
        // Two sources, each on half the time for whatever periods: both are on a quarter of it.
        Case.of(Link.of(1.5).withBuffer(0), onOff(2, 1, new Pareto(1, 2.5), new Deterministic(1)))
                .assertGives(Map.of(LOSS, 0.125, FULL, 1.0));
    }

    @Test
    void poissonCellsFollowPollaczekAndKhinchine() {
        for (Distribution service : List.of(
                ONE, new Erlang(1, 3), new Hyperexponential(1, 3), Table.of(new double[] {0, 2}, new double[] {0.5, 0.5
                }))) {
            double waiting = 0.36 * (1 + service.scv()) / (2 * 0.4);
            Case.of(Link.of(10).withService(service), poisson(6, ONE))
                    .assertGives(Map.of(
                            Point.of(Metric.MEAN_WAITING),
                            waiting,
                            MEAN_QUEUE,
                            waiting + 0.6,
                            Point.of(Metric.MEAN_DELAY),
                            (waiting + 0.6) / 6,
                            Point.of(Metric.OVERFLOW_AT_DEPARTURE).atLevel(0),
                            0.6));
        }
    }

    @Test
    void anExponentialServerHasExponentialDelays() {
        Case.of(Link.of(2).withService(new Exponential(1)), TrafficClass.of("flat", MarkovRate.constant(1), 1))
                .emitting("poisson")
                .assertGives(Map.of(quantile(0.99), Math.log(100), overflow(3), 1 / 16.0));
    }

    @Test
    void aBatchThatDoesNotFitIsCutOrLostWhole() {
        // Pairs at rate 1 into two places served at rate 1: the states 0, 1, 2 have weights 1, 1, 2 or 1, 1, 1.
        Case pairs = Case.of(Link.of(1).withBuffer(2).withService(new Exponential(1)), poisson(1, new Deterministic(2)))
                .precision(0.01);
        pairs.assertGives(Map.of(FULL, 0.5, LOSS, 1 - 0.75 / 2));
        pairs.with(SimulationSolver.DROP, "whole").assertGives(Map.of(FULL, 1 / 3.0, LOSS, 2 / 3.0));
    }

    @Test
    void batchesInBytesAreServedAsAFluid() {
        Link bytes = new Link(1000, Double.POSITIVE_INFINITY, ONE, WorkUnit.BYTE);
        Case.of(bytes, poisson(5, new Exponential(100)))
                .assertGives(Map.of(MEAN_QUEUE, 100.0, overflow(200), Math.exp(-1) / 2));
    }

    @Test
    void evenCellsOfConstantSourcesHaveRandomOffsets() {
        // Two cells in every 4 s: they overlap if less than 1 s apart, when the later waits for 1/2 s on average.
        TrafficClass flat = TrafficClass.of("flat", MarkovRate.constant(0.25), 2);
        for (TrafficClass source : List.of(flat, Opaque.of(flat))) {
            Answer answer = Case.of(Link.of(1), source)
                    .emitting("even")
                    .precision(0.1)
                    .assertGives(Map.of(overflow(1), 1 / 16.0, MEAN_QUEUE, 9 / 16.0));
            assertThat(answer.quality()).isEqualTo(Quality.ESTIMATE);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"even", "poisson"})
    void countingCopiesAgreesWithFollowingEach(String emission) {
        TrafficClass talk = onOff(5, 1, new Erlang(3, 2), new Exponential(2));
        List<Point> points = List.of(LOSS, FULL, MEAN_QUEUE, overflow(2), quantile(0.8));
        Link link = Link.of(3.3).withBuffer(5);
        Answer followed = Case.of(link, Opaque.of(talk))
                .emitting(emission)
                .asking(points)
                .precision(0.02)
                .solve();
        Answer counted = Case.of(link, talk)
                .emitting(emission)
                .asking(points)
                .precision(0.02)
                .solve();
        for (Point point : points) {
            assertThat(counted.find(point).orElseThrow().value())
                    .isCloseTo(followed.find(point).orElseThrow().value(), withinPercentage(5));
        }
    }

    @Test
    void slotsHoldBinomialArrivals() {
        // Q' = max(Q - 1, 0) + A has the mean ρ + E[A(A - 1)] / (2(1 - ρ)), here with A binomial(4, 0.2).
        Case.of(Link.of(10), TrafficClass.of("flat", MarkovRate.constant(2), 4))
                .emitting("slotted")
                .assertGives(Map.of(MEAN_QUEUE, 0.8 + 0.48 / 0.4, overflow(0), 0.8));
    }

    @Test
    void slottedPeriodsKeepTheirMeans() {
        Case.of(Link.of(10), onOff(1, 5, new Deterministic(0.25), new Hyperexponential(0.75, 4)))
                .emitting("slotted")
                .precision(0.01)
                .assertGives(Map.of(overflow(0), 0.125));
    }

    @Test
    void transientsStartFromTheInitialState() {
        // A source that starts on is on at t with probability 1/4 + 3/4 exp(-4t / 3), and has stayed on with exp(-t).
        Question question = Question.of(Metric.OVERLOAD, Metric.FULL, Metric.LOSS)
                .atTimes(new Initial(1, Map.of("talk", 1L)), 1, 2);
        double on = 0.25 + 0.75 * Math.exp(-4.0 / 3);
        for (TrafficClass talk : List.of(onOff(1, 2, 1, 3), Opaque.of(onOff(1, 2, 1, 3)))) {
            Case.of(Link.of(1).withBuffer(2 - 1e-9), talk)
                    .asking(question)
                    .assertGives(Map.of(Point.of(Metric.OVERLOAD).atTime(1), on, FULL.atTime(1), Math.exp(-1)));
        }
        Case.of(Link.of(1).withBuffer(2 - 1e-9), onOff(1, 2, 1, 3))
                .asking(question)
                .assertGives(Map.of(LOSS.atTime(1), Math.exp(-1) / (2 * on)));
    }

    @Test
    void theWarmUpOfASlowlyFillingBufferIsLeftOut() {
        Answer answer = Case.of(Link.of(0.4).withBuffer(2000), onOff(1, 2, 1, 3))
                .asking(LOSS, MEAN_QUEUE)
                .solve();
        // The link carries 0.4 of 0.5. The buffer sheds the rest at a rate of 1.6, so it is full for 1/16 of the time,
        // and else its free room is exponential, at the rate 1 / (3 · 0.4) - 1 / (1 · 1.6).
        assertThat(answer.find(LOSS).orElseThrow().value()).isCloseTo(0.2, withinPercentage(3));
        assertThat(2000 - answer.find(MEAN_QUEUE).orElseThrow().value())
                .isCloseTo(15 / 16.0 / (1 / 1.2 - 1 / 1.6), withinPercentage(5));
    }
}
