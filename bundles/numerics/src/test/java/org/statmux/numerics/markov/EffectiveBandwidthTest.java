package org.statmux.numerics.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.Progress;

class EffectiveBandwidthTest {
    /** The references are eigenvalues of R + Q/z by the quadratic formula. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.7, 1e4})
    void twoStatesAndTheirPairGiveTheLargestEigenvalue(double z) {
        double trace = 3 - 7 / z;
        double excess = (trace + Math.sqrt(trace * trace + 4 * 3 * 2 / z)) / 2 - 3 * 2 / 7.0;
        double[][] pair = {{-4, 4, 0}, {5, -7, 2}, {0, 10, -10}};

        assertThat(EffectiveBandwidth.excessOfTwoStates(z, 3, 2, 5)).isCloseTo(excess, withinPercentage(1e-5));
        assertThat(EffectiveBandwidth.excessOfTwoStates(z, -3, 5, 2)).isCloseTo(excess, withinPercentage(1e-5));
        assertThat(new EffectiveBandwidth(pair, new double[] {0, 3, 6}, 12 / 7.0, Progress.NONE).excess(z))
                .isCloseTo(2 * excess, withinPercentage(1e-5));
    }
}
