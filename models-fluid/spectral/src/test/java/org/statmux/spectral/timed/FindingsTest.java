package org.statmux.spectral.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.spectral.timed.Scenario.INFINITE;
import static org.statmux.spectral.timed.Scenario.detail;
import static org.statmux.spectral.timed.Scenario.exact;
import static org.statmux.spectral.timed.Scenario.onOff;
import static org.statmux.spectral.timed.Scenario.talk;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.statmux.api.Progress;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.spectral.steady.SteadyFluid;

/** What Ren and Kobayashi (1995) found. */
class FindingsTest {
    static List<Scenario> scenarios() {
        return List.of(
                Scenario.of(33.333, INFINITE, talk(100)).from(0, 0),
                Scenario.of(4, INFINITE, talk(10)).from(6, 9),
                Scenario.of(3.3, 4, talk(10)).from(4, 8),
                Scenario.of(2, 5, talk(10)),
                Scenario.of(4.3, INFINITE, onOff("one", 3, 2, 0.5, 2), onOff("two", 4, 1, 1.25, 1.5))
                        .from(1, 3));
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void theTransientTendsToTheSteadyState(Scenario scenario) {
        Question question = Question.of().withMetrics(TransientFluid.METRICS).atLevels(2);
        Answer steady = SteadyFluid.solve(scenario.fluid(), scenario.link(), question, Progress.NONE);
        for (double time : new double[] {2000, 1e12}) {
            Answer late = scenario.at(2, time);
            for (Metric metric : TransientFluid.METRICS) {
                assertThat(exact(late, metric)).isCloseTo(exact(steady, metric), withinPercentage(1e-4));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void theMeanEntersTheOnePercentBandAtTheSettlingTime(Scenario scenario) {
        Answer answer = scenario.at(0, 0);
        double time = detail(answer, "settling-time");
        double steady = detail(answer, "steady-mean-queue");
        DoubleUnaryOperator gap = t -> Math.abs(exact(scenario.at(0, t), Metric.MEAN_QUEUE) / steady - 1);
        assertThat(gap.applyAsDouble(0.99 * time)).isGreaterThan(0.01);
        assertThat(gap.applyAsDouble(1.01 * time)).isLessThan(0.01);
    }

    @Test
    void theSettlingTimeIsForecastAndIsLeftOutWhereATargetIsJudged() {
        Scenario scenario = Scenario.of(4, INFINITE, talk(10)).from(6, 9);
        Question plain = Question.of(Metric.MEAN_QUEUE).atTimes(scenario.start(), 3);
        Question judged = new Question(
                plain.metrics(),
                List.of(),
                List.of(),
                plain.times(),
                scenario.start(),
                Map.of(plain.points().get(0), 5.0));
        assertThat(TransientFluid.forecast(scenario.fluid(), scenario.link(), plain)
                        .seconds())
                .isGreaterThan(TransientFluid.forecast(scenario.fluid(), scenario.link(), judged)
                        .seconds());
        assertThat(TransientFluid.solve(scenario.fluid(), scenario.link(), judged, Progress.NONE)
                        .details()
                        .entries())
                .doesNotContainKey("settling-time");
    }

    @Test
    void anOverloadedInfiniteBufferNeverSettlesAndGrowsWithTheExcess() {
        Scenario scenario = Scenario.of(2, INFINITE, talk(14));
        Answer late = scenario.at(0, 2000);
        assertThat(late.details().entries()).doesNotContainKey("settling-time");
        assertThat(exact(late, Metric.MEAN_QUEUE) - exact(scenario.at(0, 1000), Metric.MEAN_QUEUE))
                .isCloseTo(2 * 1000, withinPercentage(1e-4));
    }

    @Test
    void moreSourcesAtTheSameLoadSettleSooner() {
        List<Double> times = Stream.of(100, 50, 10, 2)
                .map(count -> Scenario.of(count / 3.0, INFINITE, talk(count)).from(0, 0))
                .map(scenario -> detail(scenario.at(0, 0), "settling-time"))
                .toList();
        assertThat(times).isSorted();
        assertThat(times.get(3) / times.get(2)).as("eq. 65 predicts 5").isBetween(4.0, 6.0);
    }
}
