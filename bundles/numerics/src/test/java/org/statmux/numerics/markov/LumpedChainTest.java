package org.statmux.numerics.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;

class LumpedChainTest {
    @ParameterizedTest
    @CsvSource({"0, 3, 1", "5, 1, 1", "7, 2, 8", "1, 9, 9", "4, 4, 35"})
    void numbersEachOccupancyOnce(int copies, int phases, int count) {
        Occupancies occupancies = new Occupancies(copies, phases);
        assertThat(occupancies.size()).isEqualTo(count);
        for (int index = 0; index < count; index++) {
            int[] occupancy = occupancies.occupancy(index);
            assertThat(Arrays.stream(occupancy).map(Math::abs).sum()).isEqualTo(copies);
            assertThat(occupancies.index(occupancy)).isEqualTo(index);
        }
    }

    @Test
    void hasTheProductOfMultinomialsAsItsSteadyState() {
        double[][] cycle = {{0, 1, 0}, {0, 0, 2}, {4, 0, 0}};
        double[][] onOff = {{0, 1}, {3, 0}};
        LumpedChain chain = new LumpedChain(List.of(cycle, onOff), new int[] {3, 25});
        double[] logs =
                chain.logProbabilities(List.of(new double[] {4.0 / 7, 2.0 / 7, 1.0 / 7}, new double[] {0.75, 0.25}));
        double[] stationary = Gth.stationary(chain.generator());
        assertThat(Arrays.stream(stationary).map(Math::log).toArray()).containsExactly(logs, within(1e-12));
        double[] rates = chain.totals(List.of(new double[] {0, 7, 0}, new double[] {0, 4}));
        assertThat(Matrices.dot(stationary, rates)).isCloseTo(31, within(1e-12));
    }
}
