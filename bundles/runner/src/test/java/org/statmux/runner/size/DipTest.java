package org.statmux.runner.size;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DipTest {
    private static final Span SPAN = new Span(30, 0.003, 300_000, false, true);

    /** A loss that is low enough from one capacity on, and a delay further down the path that is up to another. */
    private static DoubleUnaryOperator between(double least, double most) {
        return capacity -> Math.max(12 * Math.log(least / capacity), Math.min(1.3, 8 * Math.log(capacity / most)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {11, 29, 66, 200})
    void aNarrowRangeIsFoundOnEitherSideOfTheStart(double least) {
        assertThat(Dip.of(SPAN, between(least, 1.02 * least)).orElseThrow()).isBetween(least, 1.02 * least);
    }

    @Test
    void targetsThatConflictGiveTheNearestValue() {
        // The two lines cross at 70^0.6 · 60^0.4.
        assertThat(Dip.of(SPAN, between(70, 60)).orElseThrow()).isCloseTo(65.81, withinPercentage(1));
    }

    @Test
    void aFloorIsNoDip() {
        assertThat(Dip.of(SPAN, capacity -> 0.5 + 100 / capacity)).isEmpty();
    }
}
