package org.statmux.numerics.laplace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.numerics.complex.Complex;

class QuantileTest {
    /** The tail start × exp(-t). */
    private static Quantile.Line exponential(double start) {
        return (abscissa, spacing, count) -> IntStream.range(0, count)
                .mapToObj(
                        k -> new Complex(abscissa + 1, k * spacing).reciprocal().times(start))
                .map(value -> new Transform.Sample(value, 0, 1e-16 * value.abs()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1", "0.999, 1e6", "1e-8, 1e-9", "0.01, 4.6"})
    void findsAnExponentialQuantileFromAnyGuess(double level, double guess) {
        Quantile found = Quantile.of(exponential(1), level, guess, 256);

        assertThat(found.time()).isCloseTo(-Math.log(level), withinPercentage(1e-4));
        assertThat(found.isSettled()).isTrue();
    }

    @Test
    void aFunctionThatStartsBelowTheLevelIsThereAtOnce() {
        assertThat(Quantile.of(exponential(0.3), 0.5, 1, 256)).isEqualTo(new Quantile(0, true));
    }
}
