package org.statmux.api.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DistributionTest {
    static List<Distribution> distributions() {
        return List.of(
                new Exponential(2),
                new Geometric(3.5),
                new Deterministic(1.5),
                new Erlang(2, 4),
                new Hyperexponential(1, 3),
                new Pareto(2, 6),
                Table.of(new double[] {4, 0.5, 4}, new double[] {0.1, 0.7, 0.2}));
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void momentsAndExcessAreIntegralsOfTheSurvivalFunction(Distribution distribution) {
        double step = 1.0 / 512;
        double mean = 0;
        double beyondOne = 0;
        double secondMoment = 0;
        for (double x = step / 2; x < 200; x += step) {
            double mass = distribution.survival(x) * step;
            mean += mass;
            beyondOne += x > 1.25 ? mass : 0;
            secondMoment += 2 * x * mass;
        }
        assertThat(distribution.mean()).isCloseTo(mean, within(1e-5));
        assertThat(distribution.excess(1.25)).isCloseTo(beyondOne, within(1e-5));
        assertThat(distribution.variance()).isCloseTo(secondMoment - mean * mean, within(1e-4));
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void samplesAndResidualsFollowTheirTails(Distribution distribution) {
        RandomGenerator random = new SplittableRandom(1);
        int draws = 20_000;
        for (double x : new double[] {0.7, 2.2}) {
            double above = DoubleStream.generate(() -> distribution.sample(random))
                    .limit(draws)
                    .filter(v -> v > x)
                    .count();
            double left = DoubleStream.generate(() -> distribution.sampleResidual(random))
                    .limit(draws)
                    .filter(v -> v > x)
                    .count();
            assertThat(above / draws).isCloseTo(distribution.survival(x), within(0.015));
            assertThat(left / draws).isCloseTo(distribution.excess(x) / distribution.mean(), within(0.015));
        }
    }
}
