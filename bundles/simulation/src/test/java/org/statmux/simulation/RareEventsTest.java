package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.statmux.simulation.Case.FULL;
import static org.statmux.simulation.Case.LOSS;
import static org.statmux.simulation.Case.onOff;
import static org.statmux.simulation.Case.overflow;
import static org.statmux.simulation.Case.poisson;
import static org.statmux.simulation.Case.quantile;

import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.TrafficClass;

/** Importance sampling against closed forms. */
class RareEventsTest {
    /** With peak 2, on for 1 s and off for 3 s, on a link of 1: P(Q > x) = exp(-DECAY · x) / 2. */
    private static final TrafficClass LONE_SOURCE = onOff(1, 2, 1, 3);

    private static final double DECAY = 2.0 / 3;

    @Test
    void aFluidsTailIsReachedAtAnyDepth() {
        Answer answer = Case.of(Link.of(1), LONE_SOURCE)
                .precision(0.15)
                .assertGives(Map.of(
                        overflow(1), Math.exp(-DECAY) / 2,
                        overflow(40), Math.exp(-40 * DECAY) / 2,
                        overflow(100), Math.exp(-100 * DECAY) / 2,
                        quantile(1 - 1e-10), Math.log(1e10) / DECAY));
        assertThat(answer.notes()).anyMatch(note -> note.startsWith("Importance sampling gave"));
    }

    @Test
    void intervalsOfRareLossCoverItAbout95PercentOfTheTime() {
        // The two-state solution with a boundary at each end.
        double tail = Math.exp(-20 * DECAY);
        double full = tail / 6 / (1 - tail / 3);
        int covered = 0;
        for (long seed = 0; seed < 40; seed++) {
            Answer answer = Case.of(Link.of(1).withBuffer(20), LONE_SOURCE)
                    .asking(LOSS)
                    .precision(0.25)
                    .with(SimulationSolver.SEED, seed)
                    .solve();
            Value.Interval interval = answer.find(LOSS).orElseThrow().interval().orElseThrow();
            assertThat(interval.high() / interval.low()).isLessThan(1.7);
            covered += interval.low() <= 2 * full && 2 * full <= interval.high() ? 1 : 0;
        }
        assertThat(covered).isGreaterThanOrEqualTo(35);
    }

    @Test
    void manySourcesSeldomOverloadALinkWithNoBuffer() {
        BinomialDistribution active = new BinomialDistribution(null, 1000, 0.25);
        double overload = IntStream.rangeClosed(351, 1000)
                .mapToDouble(active::probability)
                .sum();
        double excess = IntStream.rangeClosed(351, 1000)
                .mapToDouble(n -> (n - 350.5) * active.probability(n))
                .sum();
        Case.of(Link.of(350.5).withBuffer(0), onOff(1000, 1, 1, 3))
                .precision(0.1)
                .assertGives(Map.of(Point.of(Metric.OVERLOAD), overload, LOSS, excess / 250));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 20})
    void aChainThatIsNotReversibleIsTwistedToo(int stages) {
        // Erlang periods make a cycle of phases. With exponential on periods, P(Q > x) = load · exp(-zx), where z = 1
        // solves E exp(z · on) · E exp(-z · off) = 2 · (1/2) for these means.
        double off = stages * (Math.pow(2, 1.0 / stages) - 1);
        double load = 2 * 0.5 / (0.5 + off);
        Case.of(Link.of(1), onOff(1, 2, new Exponential(0.5), new Erlang(off, stages)))
                .precision(0.4)
                .assertGives(Map.of(overflow(15), load * Math.exp(-15)));
    }

    @Test
    void cellsAndTheirServiceAreTiltedTogether() {
        // M/M/1/K at a load of 0.4.
        double full = Math.pow(0.4, 30) * 0.6 / (1 - Math.pow(0.4, 31));
        Case.of(Link.of(1).withBuffer(30).withService(new Exponential(1)), poisson(0.4, new Deterministic(1)))
                .precision(0.2)
                .assertGives(Map.of(LOSS, full, FULL, full));
    }

    @Test
    void batchSizesAreTilted() {
        // Exponential batches served as a fluid: P(Q > x) = ρ exp(-(1 - ρ) x / mean).
        Case.of(Link.of(1), poisson(0.1, new Exponential(2.5)))
                .precision(0.15)
                .assertGives(Map.of(overflow(90), 0.25 * Math.exp(-27)));
    }

    @Test
    void slotsAreTilted() {
        // Two Bernoulli sources make a birth-death chain: P(Q > n) = (p / (1 - p))^(2n) for n of 1 or more.
        Case.of(Link.of(1), TrafficClass.of("flat", MarkovRate.constant(0.25), 2))
                .emitting("slotted")
                .precision(0.15)
                .assertGives(Map.of(overflow(12), Math.pow(1 / 3.0, 24)));
    }

    @Test
    void aRareTransientIsReached() {
        // To be full at 25 s, the source must have stayed on throughout.
        Question question = Question.of(Metric.FULL).atTimes(new Initial(0, Map.of("talk", 1L)), 25);
        Case.of(Link.of(1).withBuffer(25 - 1e-6), LONE_SOURCE)
                .asking(question)
                .precision(0.1)
                .assertGives(Map.of(FULL.atTime(25), Math.exp(-25)));
    }
}
