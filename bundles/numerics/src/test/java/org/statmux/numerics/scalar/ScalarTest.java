package org.statmux.numerics.scalar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScalarTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-280, 1e-9, 0.7, 3e11, 1e280})
    void findsRootsOfAnySizeToTheLastBits(double root) {
        DoubleUnaryOperator tiny = x -> 1e-250 * Math.log(x / root);
        assertThat(Roots.ofRising(tiny, 1) / root).isCloseTo(1, within(1e-15));
        assertThat(Roots.between(tiny, 0, Double.MAX_VALUE) / root).isCloseTo(1, within(1e-15));
        assertThat(Roots.between(x -> x / root + 1, -1e300, 1e300) / root).isCloseTo(-1, within(1e-15));
    }

    @Test
    void findsARootBesideAPole() {
        assertThat(Roots.between(x -> 1 / (1 - x) - 1e12, 0, 1)).isCloseTo(1 - 1e-12, within(5e-16));
    }

    @Test
    void takesNeighbouringDoublesAsABracket() {
        assertThat(Roots.between(x -> x > 1 ? 2 : -1, 1, Math.nextUp(1.0))).isEqualTo(1);
    }

    @Test
    void saysWhenThereIsNoRoot() {
        assertThat(Roots.ofRising(x -> -1 / (1 + Math.log1p(x)), 1)).isInfinite();
        assertThat(Roots.ofRising(x -> 1 + x, 1)).isZero();
        assertThatThrownBy(() -> Roots.between(x -> x, 1, 2)).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource({"0, 100, 8", "8, 100, 8", "9, 100, 9", "0, 5, 5", "3, 3, 3"})
    void findsTheLeastWholeNumberWhoseSquareIsAbove50OrElseTheEnd(long low, long high, long expected) {
        assertThat(Roots.least(low, high, k -> k * k > 50)).isEqualTo(expected);
    }

    @Test
    void addsNumbersThatUnderflow() {
        double zero = Double.NEGATIVE_INFINITY;
        assertThat(Logs.sum(-2000, -2000 + Math.log(3))).isCloseTo(-2000 + Math.log(4), within(1e-12));
        assertThat(Logs.sum(new double[] {-2000, zero, -2000})).isCloseTo(-2000 + Math.log(2), within(1e-12));
        assertThat(Logs.sum(zero, zero)).isEqualTo(zero);
        assertThat(Logs.sum(new double[0])).isEqualTo(zero);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"999.6; 1,000", "1002001; 1,002,001", "3.47e14; 3.5e14", "Infinity; over 1e308"})
    void countsReadWellAtAnySize(double count, String expected) {
        assertThat(Digits.count(count)).isEqualTo(expected);
    }

    /** The expected values are from mpmath, in 60 digits. */
    @ParameterizedTest
    @CsvSource({
        "-8, -6.2209605742717861e-16",
        "-1, -0.17275377902344989",
        "0, -0.69314718055994531",
        "0.5, -1.1759117615936186",
        "2.3, -4.5352607992731545",
        "4.99, -15.01318171768932",
        "5, -15.064998393988726",
        "12, -75.410673001568796",
        "40, -804.60844201375379",
        "1e6, -500000000014.73445"
    })
    void normalTailKeepsItsDigits(double z, double expected) {
        assertThat(Normal.logTail(z) / expected).isCloseTo(1, within(2e-14));
    }
}
