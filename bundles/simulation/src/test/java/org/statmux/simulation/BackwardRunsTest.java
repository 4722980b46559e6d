package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.statmux.simulation.Case.FULL;
import static org.statmux.simulation.Case.LOSS;
import static org.statmux.simulation.Case.MEAN_QUEUE;
import static org.statmux.simulation.Case.onOff;
import static org.statmux.simulation.Case.overflow;
import static org.statmux.simulation.Case.poisson;
import static org.statmux.simulation.Case.quantile;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.distribution.Table;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.TrafficClass;

/** Runs backwards from a stationary instant, against closed forms. */
class BackwardRunsTest {
    /** So slow that no forward run could average over it, and too small to change any value. */
    private static final TrafficClass DRIFT = TrafficClass.of(
            "drift", MarkovRate.of(new double[][] {{-1e-9, 1e-9}, {1e-9, -1e-9}}, new double[] {0, 1e-9}), 1);

    private static void assertIsBackward(Answer answer) {
        assertThat(answer.details().toString()).contains("backward").doesNotContain("forward", "plain-sampling");
    }

    @Test
    void aSlowSourceCostsNothing() {
        // One source with peak 2, on for 1 s and off for 3 s: P(Q > x) = exp(-2x / 3) / 2, and twice that of the work
        // waits longer.
        assertIsBackward(Case.of(Link.of(1), onOff(1, 2, 1, 3), DRIFT)
                .assertGives(Map.of(
                        overflow(0),
                        0.5,
                        overflow(30),
                        Math.exp(-20) / 2,
                        MEAN_QUEUE,
                        0.75,
                        quantile(0.999),
                        1.5 * Math.log(1000))));
    }

    @ParameterizedTest
    @MethodSource("loads")
    void aFiniteBufferIsRightAtAnyLoad(double off) {
        // The two-state solution with a boundary at each end, for peak 2, on for 1 s and a buffer of 4.
        double on = 1 / (1 + off);
        double tail = Math.exp(-4 * (1 - 1 / off));
        double full = on * (1 - 1 / off) * tail / (1 - tail / off);
        assertIsBackward(Case.of(Link.of(1).withBuffer(4), onOff(1, 2, 1, off), DRIFT)
                .assertGives(Map.of(FULL, full, LOSS, full / (2 * on))));
    }

    static List<Double> loads() {
        return List.of(9.0, 1.05, 0.5);
    }

    @Test
    void aBatchIsLostFromBelowTheTop() {
        // Exponential batches served as a fluid: with e = exp(-(1 - ρ) · buffer / mean), loss = (1 - ρ) e / (1 - ρ e).
        assertIsBackward(Case.of(Link.of(1).withBuffer(130), poisson(0.3, new Exponential(2)))
                .precision(0.1)
                .assertGives(Map.of(LOSS, 0.4 * Math.exp(-26))));
    }

    @ParameterizedTest
    @MethodSource("periods")
    void anyOffPeriodIsTilted(Distribution off, double transformAtOne) {
        // With exponential on periods, P(Q > x) = load · exp(-x) when E exp(on) · E exp(-off) = 1.
        double on = 1 - transformAtOne;
        assertIsBackward(Case.of(Link.of(1), onOff(1, 2, new Exponential(on), off))
                .precision(0.1)
                .assertGives(Map.of(overflow(18), 2 * on / (on + off.mean()) * Math.exp(-18))));
    }

    static List<Object[]> periods() {
        // The Pareto's is 1.5 · Γ(-1.5, 1), for a least value of 1.
        return List.of(
                new Object[] {new Deterministic(1), Math.exp(-1)},
                new Object[] {
                    Table.of(new double[] {0.5, 3}, new double[] {0.7, 0.3}), 0.7 * Math.exp(-0.5) + 0.3 * Math.exp(-3)
                },
                new Object[] {new Pareto(3, 1.5), 0.18973172939});
    }

    @Test
    void aHeavyTailOverflowsInOneLongPeriod() {
        // Silences drain the buffer, so a period loses what it outlasts the buffer by.
        Pareto on = new Pareto(1, 2.5);
        Answer answer = Case.of(Link.of(1).withBuffer(1000), onOff(1, 2, on, new Deterministic(2000)))
                .precision(0.1)
                .assertGives(Map.of(LOSS, 1000 * Math.pow(0.6 / 1000, 2.5) / 1.5 / 2));

        assertIsBackward(answer);
        assertThat(answer.notes()).noneMatch(note -> note.contains("unreliable"));
    }

    @Test
    void overloadCountsBatchesAtTheRateOfTheirPhase() {
        BatchMatrices bursts = BatchMatrices.of(
                new double[][] {{-1, 1}, {4, -24}},
                List.of(new BatchStream(new double[][] {{0, 0}, {0, 20}}, new Deterministic(0.1))));
        Case link = Case.of(Link.of(1).withBuffer(5), TrafficClass.of("data", bursts, 1), onOff(5, 0.02, 1, 1));
        Point overload = Point.of(Metric.OVERLOAD);

        link.assertGives(Map.of(overload, 0.2));
        link.asking(Question.of(Metric.OVERLOAD).atTimes(Initial.EMPTY, 1))
                .assertGives(Map.of(overload.atTime(1), 0.2));
    }

    @Test
    void aPlanRefinesAValueUntilItIsClearOfItsLimit() {
        double exact = Math.exp(-20) / 2;
        Question question = new Question(
                List.of(Metric.OVERFLOW),
                List.of(30.0),
                List.of(),
                List.of(),
                Initial.EMPTY,
                Map.of(overflow(30), 1.04 * exact));

        Answer answer = Case.of(Link.of(1), onOff(1, 2, 1, 3))
                .asking(question.withPlan(new SamplingPlan(0.1, 0.01, 5)))
                .solve();

        assertThat(answer.find(overflow(30))
                        .flatMap(Value::interval)
                        .orElseThrow()
                        .high())
                .isBetween(exact * 0.98, 1.04 * exact);
        assertThat(answer.details().entries()).containsKey(SamplingPlan.SPENT);
    }

    @Test
    void runsThatAreTooShortAreNoEstimate() {
        Answer answer = Case.of(Link.of(1).withBuffer(3), onOff(1, 2, 1, 3), DRIFT)
                .emitting("even")
                .asking(MEAN_QUEUE)
                .limitedTo(0.05)
                .solve();

        assertThat(answer.find(MEAN_QUEUE).orElseThrow().quality()).contains(Quality.APPROXIMATION);
    }
}
