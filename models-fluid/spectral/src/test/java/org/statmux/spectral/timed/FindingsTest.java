package org.statmux.spectral.timed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.spectral.timed.Story.INFINITE;
import static org.statmux.spectral.timed.Story.detail;
import static org.statmux.spectral.timed.Story.exact;
import static org.statmux.spectral.timed.Story.onOff;
import static org.statmux.spectral.timed.Story.talk;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.Progress;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.numerics.complex.Complex;
import org.statmux.spectral.steady.SteadyFluid;

/** What Ren and Kobayashi (1995) found. */
class FindingsTest {
    static List<Story> stories() {
        return List.of(
                Story.of(33.333, INFINITE, talk(100)).from(0, 0),
                Story.of(4, INFINITE, talk(10)).from(6, 9),
                Story.of(3.3, 4, talk(10)).from(4, 8),
                Story.of(2, 5, talk(10)),
                Story.of(4.3, INFINITE, onOff("one", 3, 2, 0.5, 2), onOff("two", 4, 1, 1.25, 1.5))
                        .from(1, 3));
    }

    @ParameterizedTest
    @MethodSource("stories")
    void theTransientTendsToTheSteadyState(Story story) {
        Question question = Question.of().withMetrics(TransientFluid.METRICS).atLevels(2);
        Answer steady = SteadyFluid.solve(story.fluid(), story.link(), question, Progress.NONE);
        for (double time : new double[] {2000, 1e12}) {
            Answer late = story.at(2, time);
            for (Metric metric : TransientFluid.METRICS) {
                assertThat(exact(late, metric)).isCloseTo(exact(steady, metric), withinPercentage(1e-4));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("stories")
    void theMeanEntersTheOnePercentBandAtTheSettlingTime(Story story) {
        Answer answer = story.at(0, 0);
        double time = detail(answer, "settling-time");
        double steady = detail(answer, "steady-mean-queue");
        DoubleUnaryOperator gap = t -> Math.abs(exact(story.at(0, t), Metric.MEAN_QUEUE) / steady - 1);
        assertThat(gap.applyAsDouble(0.99 * time)).isGreaterThan(0.01);
        assertThat(gap.applyAsDouble(1.01 * time)).isLessThan(0.01);
    }

    @Test
    void theSettlingTimeIsForecastAndIsLeftOutWhereATargetIsJudged() {
        Story story = Story.of(4, INFINITE, talk(10)).from(6, 9);
        Question plain = Question.of(Metric.MEAN_QUEUE).atTimes(story.start(), 3);
        Question judged = new Question(
                plain.metrics(),
                List.of(),
                List.of(),
                plain.times(),
                story.start(),
                Map.of(plain.points().get(0), 5.0));
        assertThat(TransientFluid.forecast(story.fluid(), story.link(), plain).seconds())
                .isGreaterThan(TransientFluid.forecast(story.fluid(), story.link(), judged)
                        .seconds());
        assertThat(TransientFluid.solve(story.fluid(), story.link(), judged, Progress.NONE)
                        .details()
                        .entries())
                .doesNotContainKey("settling-time");
    }

    @Test
    void anOverloadedInfiniteBufferNeverSettlesAndGrowsWithTheExcess() {
        Story story = Story.of(2, INFINITE, talk(14));
        Answer late = story.at(0, 2000);
        assertThat(late.details().entries()).doesNotContainKey("settling-time");
        assertThat(exact(late, Metric.MEAN_QUEUE) - exact(story.at(0, 1000), Metric.MEAN_QUEUE))
                .isCloseTo(2 * 1000, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 10, 100, 1000})
    void theDominantRootScalesAsInEquation64(int count) {
        double share = 1.0 / 3;
        OnOffModes one = new OnOffModes(1, 0.4, 1, share);
        OnOffModes many = new OnOffModes(count, 0.4, 1, share * count);
        for (Complex s : List.of(Complex.real(0.7), new Complex(2, 30))) {
            Complex scaled = one.mode(1, s.times(1.0 / count)).root();
            assertThat(many.mode(count, s).root().minus(scaled).abs()).isLessThan(1e-13 * scaled.abs());
        }
        double load = 0.4 / 1.4 / share;
        assertThat(many.mode(count, Complex.ZERO).root().re())
                .as("eq. 63")
                .isCloseTo(-1.4 * (1 - load) / (1 - share), within(1e-13));
    }

    @Test
    void moreSourcesAtTheSameLoadSettleSooner() {
        List<Double> times = Stream.of(100, 50, 10, 2)
                .map(count -> Story.of(count / 3.0, INFINITE, talk(count)).from(0, 0))
                .map(story -> detail(story.at(0, 0), "settling-time"))
                .toList();
        assertThat(times).isSorted();
        assertThat(times.get(3) / times.get(2)).as("eq. 65 predicts 5").isBetween(4.0, 6.0);
    }
}
