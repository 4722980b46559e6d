package org.statmux.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.statmux.diffusion.Scenarios.KOSTEN;
import static org.statmux.diffusion.Scenarios.onOff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.Bias;
import org.statmux.api.Forecast;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.input.Parameters;
import org.statmux.api.model.GaussianTraffic;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;
import org.statmux.api.traffic.WorkVariance;

class MaxVarianceTest {
    private record Measured(double meanRate, DoubleUnaryOperator curve, double horizon) implements WorkVariance {
        @Override
        public double variance(double seconds) {
            assertThat(seconds).isLessThanOrEqualTo(horizon);
            return curve.applyAsDouble(seconds);
        }
    }

    /** With Var A(t) = σ²t the exponent is 2dx / σ², as for Brownian motion. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3, 7, 2000})
    void poissonBatchesGiveTheBrownianTail(double level) {
        Mix mix = Mix.of(TrafficClass.of("data", BatchMatrices.poisson(2, new Deterministic(3)), 5));
        assertThat(logOverflow(mix, 40, level)).isCloseTo(-2 * 10 * level / (10 * 9), within(1e-10));
    }

    /** Norros's closed form for fractional Brownian motion, with H = 0.8. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 5, 1e4})
    void selfSimilarWorkGivesAWeibullTail(double level) {
        Mix mix = Mix.of(TrafficClass.of("lan", new Measured(1, t -> Math.pow(t, 1.6), Double.POSITIVE_INFINITY), 1));
        double kappa = Math.pow(0.8, 0.8) * Math.pow(0.2, 0.2);
        assertThat(logOverflow(mix, 3, level))
                .isCloseTo(-Math.pow(2, 1.6) * Math.pow(level, 0.4) / (2 * kappa * kappa), withinPercentage(1e-9));
    }

    @Test
    void withoutABufferItIsTheChernoffBoundOnOverload() {
        assertThat(logOverflow(Mix.of(TrafficClass.of("a", new RateMoments(10, 4, 3), 1)), 16, 0))
                .isCloseTo(-4.5, within(1e-12));
    }

    @Test
    void findsTheLeastOfSeveralMinima() {
        DoubleUnaryOperator curve =
                t -> 0.1 * t + 4 * Math.pow(Math.sin(Math.min(t, 40) / 2), 2) + 0.04 * Math.min(t * t, 900);
        Mix mix = Mix.of(TrafficClass.of("bumpy", new Measured(1, curve, 1e6), 1));
        for (double level : new double[] {0.1, 1, 3, 6, 20}) {
            double least = IntStream.rangeClosed(1, 200_000)
                    .mapToDouble(i -> Math.pow(level + i / 1000.0, 2) / (2 * curve.applyAsDouble(i / 1000.0)))
                    .min()
                    .orElseThrow();
            assertThat(logOverflow(mix, 2, level)).isCloseTo(-least, withinPercentage(1e-3));
        }
    }

    /** The ripples are as fine as the scan's steps, so which of them it sees would depend on where its steps fall. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 7, 1e3})
    void theUnitOfTimeDoesNotMatter(double unit) {
        DoubleUnaryOperator curve = t -> t * (1.2 + Math.sin(130 * Math.log(t)));
        DoubleUnaryOperator inUnit = scale -> logOverflow(
                Mix.of(TrafficClass.of("rippled", new Measured(scale, t -> curve.applyAsDouble(t * scale), 1e9), 1)),
                2 * scale,
                10);
        assertThat(inUnit.applyAsDouble(unit)).isCloseTo(inUnit.applyAsDouble(1), withinPercentage(1e-8));
    }

    @Test
    void continuesAMeasuredVarianceAndFitsNothing() {
        List<String> fits = new ArrayList<>();
        Traffic trace = Traffic.of(new Measured(1, t -> t * t, 2))
                .withFit(RateMoments.class, () -> new Traffic.Fit<>(new RateMoments(1, 1, 1), "fitted"))
                .reportingFitsTo(fits::add);
        Mix mix = Mix.of(new TrafficClass("trace", trace, 1, Optional.empty()));
        assertThat(logOverflow(mix, 2, 50)).isCloseTo(-50, within(1e-10));
        assertThat(solve(mix, 2, 50).notes()).anyMatch(note -> note.contains("than source 'trace' was measured"));
        assertThat(fits).isEmpty();
    }

    /** One cell a second: a window of one second always holds the same work, and one of half a second varies most. */
    @ParameterizedTest
    @ValueSource(doubles = {0.7, 2.5, 10})
    void aVarianceThatVanishesAtTheHorizonHidesNoShorterWindow(double level) {
        Mix mix = Mix.of(TrafficClass.of("even", new Measured(1, t -> t * (1 - t), 1), 12));
        // The least of (x + d·t)² / (2·N·t·(1 - t)) is 2·x·(x + d) / N.
        assertThat(logOverflow(mix, 12.1, level)).isCloseTo(-2 * level * (level + 0.1) / 12, within(1e-9));
    }

    /** A slow and a fast on-off source written as one chain, against the sum of their closed forms. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e3, 1e6})
    void aChainKeepsEveryTimeScale(double speed) {
        double[][] moves = {
            {-1 - speed, 1, speed, 0}, {1, -1 - speed, 0, speed}, {speed, 0, -1 - speed, 1}, {0, speed, 1, -1 - speed}
        };
        WorkVariance chain = ChainVariance.of(Traffic.of(MarkovRate.of(moves, new double[] {0, 2, 20, 22}, 3)))
                .orElseThrow();
        for (double t = 1e-3 / speed; t < 1e9; t *= 3.7) {
            double expected = 3 * (exponential(1, 2, t) + exponential(100, 2 * speed, t));
            assertThat(chain.variance(t)).isCloseTo(expected, withinPercentage(1e-7));
        }
    }

    @Test
    void modulatedBatchesAddPoissonNoiseToTheirRate() {
        BatchStream pairs = new BatchStream(new double[][] {{0, 0}, {0, 10}}, new Deterministic(2));
        WorkVariance work = ChainVariance.of(Traffic.of(BatchMatrices.of(
                        new double[][] {{-1, 1}, {1, -11}}, List.of(pairs))))
                .orElseThrow();
        for (double t : new double[] {1e-3, 0.7, 1e4}) {
            assertThat(work.variance(t)).isCloseTo(5 * 4 * t + exponential(100, 2, t), withinPercentage(1e-9));
        }
    }

    @Test
    void warnsWhenFewSourcesCarryTheVariance() {
        Predicate<String> few = note -> note.startsWith("The sources are few");
        assertThat(solve(Mix.of(onOff("a", 10, 1, 1, 2)), 5, 3).notes()).anyMatch(few);
        assertThat(solve(Mix.of(onOff("a", 50, 1, 1, 2)), 25, 3).notes()).noneMatch(few);
        assertThat(solve(Mix.of(onOff("a", 500, 1, 1, 2), onOff("big", 2, 50, 1, 2)), 250, 3)
                        .notes())
                .anyMatch(few);
    }

    @Test
    void aSecondViewNeitherDeclinesASourceNorMultipliesItsParts() {
        Predicate<String> few = note -> note.startsWith("The sources are few");
        Traffic sessions = Traffic.of(new Measured(100, t -> 1e4 * Math.pow(t, 1.5), Double.POSITIVE_INFINITY));
        Traffic withRate = sessions.with(new RateMoments(100, 1e4, 0));
        Answer answer = solve(alone(withRate), 450, 200);
        assertThat(answer.values()).isEqualTo(solve(alone(sessions), 450, 200).values());
        assertThat(answer.notes()).anyMatch(few);
        assertThat(solve(alone(withRate.withParts(80)), 450, 200).notes()).noneMatch(few);
        assertThatThrownBy(() -> Scenarios.solve(
                        new DiffusionSolver(), alone(withRate), Link.of(450), Question.of(Metric.OVERLOAD)))
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("no time scale");
    }

    private static Mix alone(Traffic traffic) {
        return Mix.of(new TrafficClass("flows", traffic, 1, Optional.empty()));
    }

    /** One on-off source overflows with the probability load × exp(−z·x), for z = down/(peak − C) − up/C. */
    @ParameterizedTest
    @CsvSource({"0.1, 0.25, 4, UNDERSTATES", "0.9, 0.97, 2, OVERSTATES"})
    void forecastsTheSideAndSizeOfItsError(double on, double capacity, double level, Bias side) {
        Mix mix = Mix.of(onOff("one", 1, 1, on * 10, (1 - on) * 10));
        double decayRate = 0.1 / on / (1 - capacity) - 0.1 / (1 - on) / capacity;
        double logRatio = logOverflow(mix, capacity, level) - (Math.log(on / capacity) - decayRate * level);
        double error = Math.exp(side == Bias.OVERSTATES ? logRatio : -logRatio);
        Link link = Link.of(capacity);
        GaussianTraffic model = new OuProcess()
                .superpose(mix, link, Parameters.NONE, Progress.NONE)
                .model();
        Forecast forecast = new MaxVarianceSolver()
                .forecast(model, link, Question.of(Metric.OVERFLOW).atLevels(level), Parameters.NONE);
        assertThat(forecast.bias()).isEqualTo(side);
        assertThat(forecast.errorFactor()).isBetween(error / 3, error * 10);
    }

    /** The overflow at 60 is 1.2918e-8, by the eigensystem of the joint chain as in the reference case fluid/kosten. */
    @Test
    void staysWithinItsForecastOfTheExactFluid() {
        Link link = Link.of(38);
        GaussianTraffic model = new OuProcess()
                .superpose(KOSTEN, link, Parameters.NONE, Progress.NONE)
                .model();
        double factor = new MaxVarianceSolver()
                .forecast(model, link, Question.of(Metric.OVERFLOW).atLevels(60), Parameters.NONE)
                .errorFactor();
        assertThat(Math.abs(logOverflow(KOSTEN, 38, 60) - Math.log(1.2918e-8))).isLessThan(Math.log(factor));
        assertThat(factor).isLessThan(20);
    }

    @Test
    void declinesByName() {
        Distribution fixed = new Deterministic(1);
        for (View view :
                List.of(new OnOffPeriods(1, fixed, fixed, 1), BatchMatrices.poisson(0.1, new Pareto(1, 1.5)))) {
            assertThatThrownBy(() -> solve(Mix.of(TrafficClass.of("odd", view, 1)), 0.8, 1))
                    .isInstanceOf(DeclinedException.class)
                    .hasMessageContaining("'odd'");
        }
    }

    @Test
    void extremesGiveFallingProbabilities() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100; trial++) {
            Mix mix = Scenarios.extreme(random);
            Answer answer = solve(mix, mix.meanRate() * (1 + Scenarios.wide(random, 6)), 0, 1e-3, 1, 1e6, 1e300);
            assertThat(answer.values().stream().map(Value::value))
                    .hasSize(5)
                    .isSortedAccordingTo(Comparator.reverseOrder())
                    .allMatch(p -> p >= 0 && p <= 1);
        }
    }

    /** Var A(t) for an exponential autocovariance. */
    private static double exponential(double variance, double decay, double t) {
        return 2 * variance * (decay * t + Math.expm1(-decay * t)) / (decay * decay);
    }

    private static double logOverflow(Mix mix, double capacity, double level) {
        return Math.log(solve(mix, capacity, level).values().get(0).value());
    }

    private static Answer solve(Mix mix, double capacity, double... levels) {
        return Scenarios.solve(
                new MaxVarianceSolver(),
                mix,
                Link.of(capacity),
                Question.of(Metric.OVERFLOW).atLevels(levels));
    }
}
