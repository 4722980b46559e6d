package org.statmux.numerics.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;

class ShapesTest {
    private static final Distribution TWO_STAGES =
            PhaseTypeDistribution.of(new double[] {1, 0}, new double[][] {{-1000, 1000}, {0, -2}});

    /** Two stages in series have the tail (a·exp(-bx) - b·exp(-ax)) / (a - b). */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-4, 0.37, 5, 300})
    void aChainKeepsTheDigitsOfItsTail(double x) {
        assertThat(TWO_STAGES.survival(x))
                .isCloseTo((1000 * Math.exp(-2 * x) - 2 * Math.exp(-1000 * x)) / 998, withinPercentage(1e-6));
        assertThat(TWO_STAGES.excess(x))
                .isCloseTo((500 * Math.exp(-2 * x) - 0.002 * Math.exp(-1000 * x)) / 998, withinPercentage(1e-6));
    }

    /** The API's Erlang distribution sums Poisson weights, and shares no code with the gamma function. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 2, 60})
    void aWholeShapeIsAnErlangDistribution(double x) {
        assertThat(new GammaDistribution(2, 3).survival(x))
                .isCloseTo(new Erlang(2, 3).survival(x), withinPercentage(1e-8));
        assertThat(new GammaDistribution(2, 3).excess(x)).isCloseTo(new Erlang(2, 3).excess(x), withinPercentage(1e-8));
    }

    @Test
    void samplesHaveTheMomentsAndTheTail() {
        SplittableRandom random = new SplittableRandom(1);
        for (Distribution law :
                List.of(TWO_STAGES, new GammaDistribution(2, 0.4), new GammaDistribution(2, 2.5), new Uniform(1, 4))) {
            double mean = law.mean();
            double[] samples = DoubleStream.generate(() -> law.sample(random))
                    .limit(100_000)
                    .toArray();
            double[] residuals = DoubleStream.generate(() -> law.sampleResidual(random))
                    .limit(50_000)
                    .toArray();
            assertThat(Arrays.stream(samples).average().orElseThrow()).isCloseTo(mean, withinPercentage(2));
            assertThat(Arrays.stream(samples).filter(x -> x > mean).count() / 1e5)
                    .isCloseTo(law.survival(mean), within(0.006));
            assertThat(Arrays.stream(residuals).average().orElseThrow())
                    .isCloseTo(mean * (1 + law.scv()) / 2, withinPercentage(2));
            assertThat(Arrays.stream(residuals).filter(x -> x > mean).count() / 5e4)
                    .isCloseTo(law.excess(mean) / mean, within(0.009));
        }
    }

    @Test
    void aChainThatNeverEndsOrIsNoSubgeneratorIsRefused() {
        double[] start = {1, 0};
        assertThatThrownBy(() -> PhaseTypeDistribution.of(start, new double[][] {{-1, 1}, {1, -1}}))
                .hasMessageContaining("never ends");
        assertThatThrownBy(() -> PhaseTypeDistribution.of(start, new double[][] {{-1, 2}, {0, -1}}))
                .hasMessageContaining("row 1");
        assertThatThrownBy(() -> PhaseTypeDistribution.of(start, new double[][] {{-1}}))
                .hasMessageContaining("needs 2 rows");
    }
}
