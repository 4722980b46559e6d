package org.statmux.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.statmux.simulation.Case.MEAN_QUEUE;
import static org.statmux.simulation.Case.onOff;
import static org.statmux.simulation.Case.poisson;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.api.traffic.FaultyTrafficException;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.SamplePath;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.simulation.traffic.MeanRateCheck;

/** What is said of a third party's sample path that breaks its promises. */
class FaultyPathsTest {
    /** Its mean rate is 2 · 1 / (1 + 3). */
    private static final TrafficClass TALK = onOff(1, 2, 1, 3);

    /** Repeats one step for ever. */
    private record Repeating(double rate, double duration, double batch) implements SamplePath, SamplePath.Walk {
        @Override
        public double meanRate() {
            return 0.5;
        }

        @Override
        public Walk start(RandomGenerator random) {
            return this;
        }

        @Override
        public void advance() {}
    }

    /** Hides a path's model, and states what it likes. */
    private record Stated(SamplePath path, double meanRate, double peakRate) implements SamplePath {
        @Override
        public Walk start(RandomGenerator random) {
            return path.start(random);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-3, 1, 0, a rate of -3",
        "NaN, 1, 0, a rate of NaN",
        "Infinity, 1, 0, a rate of Infinity",
        "1, -1, 0, a duration of -1",
        "1, NaN, 0, a duration of NaN",
        "0, 1, -2, a batch of -2"
    })
    void anImpossibleStepIsNamed(double rate, double duration, double batch, String cause) {
        Case faulty = Case.of(Link.of(9), TALK, TrafficClass.of("lan", new Repeating(rate, duration, batch), 1));
        assertThatThrownBy(faulty.asking(MEAN_QUEUE)::solve)
                .isInstanceOf(FaultyTrafficException.class)
                .hasMessageStartingWith("the sample path of lan gave " + cause);
    }

    @ParameterizedTest
    @CsvSource({"0.4, 25% more", "0.625, 20% less"})
    void anotherMeanIsNotBlamedOnShortRuns(double stated, String gap) {
        Answer answer = Case.of(Link.of(2), stating(TALK, stated, 2), onOff(1, 1, 1, 1))
                .asking(MEAN_QUEUE)
                .limitedTo(0.05)
                .solve();
        assertThat(answer.notes())
                .filteredOn(note -> note.contains("the sample paths"))
                .singleElement()
                .asString()
                .contains("of lan bring about " + gap + " work")
                .doesNotContain("unless");
        assertThat(answer.notes()).noneMatch(note -> note.contains("too short"));
        assertThat(answer.find(MEAN_QUEUE).orElseThrow().quality()).contains(Quality.APPROXIMATION);
    }

    @Test
    void pathsWithAnotherMeanConfirmNothing() {
        Question planned = Question.of(Metric.MEAN_QUEUE).withPlan(new SamplingPlan(0.1, 0.1, 0.05));
        assertThatThrownBy(Case.of(Link.of(1), stating(TALK, 0.4, 2)).asking(planned)::solve)
                .isInstanceOf(FaultyTrafficException.class)
                .hasMessageContaining("lan bring about 25% more");
    }

    @Test
    void withNoPeakAShortfallMayLieInRareBursts() {
        assertThat(faults(stating(TALK, 0.625, Double.POSITIVE_INFINITY)))
                .singleElement()
                .asString()
                .contains("20% less", "unless the rest comes in bursts");
    }

    @Test
    void aPathOfAKnownModelIsComparedExactly() {
        Traffic traffic = Traffic.of(new RateMoments(0.49, 1, 1)).with(pathOf(TALK));
        assertThat(faults(new TrafficClass("lan", traffic, 3, Optional.empty())))
                .singleElement()
                .asString()
                .contains("lan bring about 2% more");
        assertThat(faults(TALK)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("honest")
    void aHeavyOrSlowSourceIsNotAccused(TrafficClass source) {
        assertThat(faults(stating(source, source.meanRate(), Double.POSITIVE_INFINITY)))
                .isEmpty();
    }

    static List<TrafficClass> honest() {
        double[][] slow = {{-1, 1, 0}, {1, -1 - 1e-9, 1e-9}, {1e-8, 0, -1e-8}};
        return List.of(
                onOff(1, 2, new Pareto(1, 1.05), new Exponential(3)),
                onOff(1, 2, new Exponential(1), new Pareto(3, 1.05)),
                onOff(1, 2, new Deterministic(1), new Deterministic(3)),
                onOff(1, 1e6, 1e-3, 1e4),
                poisson(1, new Pareto(1, 1.05)),
                poisson(1, new Pareto(1, 1.2)),
                poisson(1, new Pareto(1, 1.5)),
                TrafficClass.of("slow", MarkovRate.of(slow, new double[] {0, 1, 20}), 1),
                TrafficClass.of("flat", MarkovRate.constant(3), 1));
    }

    private static TrafficClass stating(TrafficClass source, double mean, double peak) {
        return TrafficClass.of("lan", new Stated(pathOf(source), mean, peak), 1);
    }

    private static SamplePath pathOf(TrafficClass source) {
        return source.traffic().view(SamplePath.class).orElseThrow();
    }

    private static List<String> faults(TrafficClass source) {
        return MeanRateCheck.faults(
                Case.of(Link.of(7), source).arrivals().model().inflows(), 7);
    }
}
