package org.statmux.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.diffusion.Scenarios.KOSTEN;
import static org.statmux.diffusion.Scenarios.values;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Initial;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.TrafficClass;

class DiffusionTest {
    private static final Link LINK = Link.of(38);
    private static final Initial SURGE = new Initial(0, Map.of("one", 20L, "two", 30L));
    private static final Initial LULL = new Initial(0, Map.of("one", 10L, "two", 10L));
    private static final Question QUEUE =
            Question.of(Metric.OVERLOAD, Metric.OVERFLOW).atLevels(40);

    /** The references are from a separate, direct evaluation of eqs. 12, 13, 31 and 39 of Ren and Kobayashi 1993. */
    @Test
    void matchesTheFormulasEvaluatedDirectly() {
        Answer steady = solve(KOSTEN, LINK.withBuffer(5), Question.of(Metric.OVERLOAD, Metric.LOSS));
        assertThat(values(steady, Metric.OVERLOAD)[0]).isCloseTo(0.16459637142, withinPercentage(1e-8));
        assertThat(values(steady, Metric.LOSS)[0]).isCloseTo(0.0379397343632, withinPercentage(1e-8));
        assertThat(steady.find(Point.of(Metric.LOSS)).orElseThrow().isTail()).isTrue();
        assertThat(values(solve(KOSTEN, LINK, QUEUE.atTimes(SURGE, 0, 0.5, 2)), Metric.OVERLOAD))
                .containsExactly(new double[] {1, 0.981906540453, 0.22454050893}, within(1e-11));
        assertThat(values(solve(KOSTEN, LINK, QUEUE.atTimes(LULL, 1)), Metric.OVERFLOW)[0])
                .isCloseTo(4.09392186412e-15, withinPercentage(1e-7));
    }

    /** Lee and Mark's eq. 15, and the exact eigenvalue of one class. */
    @Test
    void decayRateIsTheFirstOrderAndIsOptimisticAtLowLoad() {
        Mix mix = Mix.of(Scenarios.onOff("a", 100, 1, 1 / 1.8, 1 / 0.2));
        double z = values(solve(mix, Link.of(20), Question.of(Metric.DECAY_RATE)), Metric.DECAY_RATE)[0];
        double dispersion = 9.0 / (10 * 2);
        assertThat(z)
                .isCloseTo((20 - 10) / (10 * dispersion), within(1e-13))
                .isGreaterThan(1.5 * (1.8 / 0.8 - 0.2 / 0.2));
    }

    @Test
    void theQueueSettlesTenTimesLaterThanTheRate() {
        Answer steady = solve(KOSTEN, LINK, QUEUE);
        Answer later = solve(KOSTEN, LINK, QUEUE.atTimes(LULL, 4, 40, 1e4));
        double overflow = values(steady, Metric.OVERFLOW)[0];
        assertThat(values(later, Metric.OVERLOAD)[0])
                .isCloseTo(values(steady, Metric.OVERLOAD)[0], withinPercentage(2));
        assertThat(values(later, Metric.OVERFLOW)[0]).isLessThan(overflow / 10);
        assertThat(values(later, Metric.OVERFLOW)[1]).isCloseTo(overflow, withinPercentage(2));
        assertThat(values(later, Metric.OVERFLOW)[2]).isCloseTo(overflow, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {25, 33, 38, 60})
    void theBoundsBracketTheOverloadTightly(double capacity) {
        Answer answer =
                solve(KOSTEN, Link.of(capacity), Question.of(Metric.OVERLOAD).atTimes(SURGE, 0.5, 1, 2, 4));
        assertThat(answer.values()).hasSize(4).allSatisfy(value -> {
            Value.Interval bounds = value.interval().orElseThrow();
            assertThat(value.value()).isStrictlyBetween(bounds.low(), bounds.high());
            assertThat(bounds.high() / bounds.low()).isLessThan(1.26);
            assertThat(bounds.isConfidence()).isFalse();
        });
    }

    @Test
    void theRateStartsFromTheActiveSourcesAndRelaxes() {
        // While active, the source sends at 1 or 3 with equal chances; in all its mean is 4/3 and its variance 14/9.
        MarkovRate chain = MarkovRate.of(new double[][] {{-2, 1, 1}, {1, -2, 1}, {1, 1, -2}}, new double[] {0, 1, 3});
        Question question = Question.of(DiffusionSolver.RATE_MEAN, DiffusionSolver.RATE_VARIANCE)
                .atTimes(new Initial(0, Map.of("a", 8L)), 0, Math.log(2) / 3, 100);
        Answer answer = solve(Mix.of(TrafficClass.of("a", chain, 9)), LINK, question);
        assertThat(values(answer, DiffusionSolver.RATE_MEAN)).containsExactly(new double[] {16, 14, 12}, within(1e-12));
        assertThat(values(answer, DiffusionSolver.RATE_VARIANCE))
                .containsExactly(new double[] {8, 12.5, 14}, within(1e-12));
    }

    @Test
    void inOverloadTheQueueGrowsAtTheDrift() {
        double time = 1e16;
        double backlog = (KOSTEN.meanRate() - 5) * time;
        Question question = Question.of(Metric.OVERFLOW)
                .atLevels(0.99 * backlog, backlog, 1.01 * backlog)
                .atTimes(Initial.EMPTY, time);
        assertThat(values(solve(KOSTEN, Link.of(5), question), Metric.OVERFLOW))
                .containsExactly(new double[] {1, 0.5, 0}, within(1e-6));
    }

    @Test
    void answersTheRateWhereItCannotAnswerTheQueue() {
        Question backlog = QUEUE.atTimes(new Initial(3, Map.of()), 1);
        Link overloaded = Link.of(30).withBuffer(50);
        for (Answer answer : List.of(solve(KOSTEN, LINK, backlog), solve(KOSTEN, overloaded, QUEUE))) {
            assertThat(answer.values())
                    .singleElement()
                    .matches(value -> value.point().metric().equals(Metric.OVERLOAD));
            assertThat(answer.notes()).anyMatch(note -> note.startsWith("The queue is left out"));
        }
        assertThatThrownBy(() -> solve(KOSTEN, overloaded, Question.of(Metric.LOSS)))
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("load is 1.09");
    }

    @Test
    void declinesByName() {
        TrafficClass heavy =
                TrafficClass.of("heavy", new OnOffPeriods(2, new Pareto(1, 1.5), new Exponential(3), 1), 1);
        TrafficClass batches = TrafficClass.of("batches", BatchMatrices.poisson(1, new Deterministic(1)), 1);
        TrafficClass stateless = TrafficClass.of("one", new RateMoments(1, 1, 1), 1);
        for (TrafficClass source : List.of(heavy, batches, stateless)) {
            assertThatThrownBy(() -> solve(Mix.of(source), LINK, QUEUE.atTimes(LULL, 1)))
                    .isInstanceOf(DeclinedException.class)
                    .hasMessageContaining("'" + source.name() + "'");
        }
    }

    @Test
    void noQueueFormsWhenTheCapacityCoversThePeak() {
        for (Mix mix : List.of(KOSTEN, Mix.of())) {
            assertThat(solve(mix, Link.of(100), QUEUE).values()).hasSize(2).allMatch(value -> value.value() == 0);
            assertThat(Scenarios.values(solve(mix, Link.of(100), Question.of(Metric.DECAY_RATE)), Metric.DECAY_RATE))
                    .containsExactly(Double.POSITIVE_INFINITY);
        }
    }

    @Test
    void extremesGiveProbabilities() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            Mix mix = Scenarios.extreme(random);
            Link link = Link.of(mix.meanRate() * Scenarios.wide(random, 3));
            Initial start = new Initial(
                    0, Map.of("s0", random.nextLong(mix.classes().get(0).count() + 1L)));
            Question question = QUEUE.atLevels(0, 1e-6, 1, 1e300).atTimes(start, 0, 1e-12, 1, 1e12);
            assertThat(solve(mix, link, question).values())
                    .hasSize(20)
                    .allMatch(value -> value.value() >= 0 && value.value() <= 1);
        }
    }

    private static Answer solve(Mix mix, Link link, Question question) {
        return Scenarios.solve(new DiffusionSolver(), mix, link, question);
    }
}
