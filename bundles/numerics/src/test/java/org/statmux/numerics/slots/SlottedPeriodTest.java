package org.statmux.numerics.slots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.distribution.Table;
import org.statmux.api.queue.DeclinedException;

class SlottedPeriodTest {
    static Stream<Distribution> periods() {
        return Stream.of(
                new Exponential(3.7),
                new Exponential(0.5),
                new Hyperexponential(5, 5),
                new Hyperexponential(0.6, 5),
                new Deterministic(3.2),
                new Erlang(0.9, 2),
                new Erlang(20, 7),
                new Pareto(4, 1.5),
                Table.of(new double[] {0, 0.2, 7.3}, new double[] {0.1, 0.3, 0.6}));
    }

    @ParameterizedTest
    @MethodSource("periods")
    void probabilitiesAddUpAndKeepTheMean(Distribution period) {
        WholeDistribution slots = SlottedPeriod.of("it", period, 0.5).slots();
        double mass = slots.survival(300);
        double mean = slots.excess(300) + 300 * slots.survival(300);
        for (int k = 1; k <= 300; k++) {
            mass += slots.probability(k);
            mean += k * slots.probability(k);
        }
        assertThat(slots.probability(0)).isZero();
        assertThat(mass).isCloseTo(1, within(1e-13));
        assertThat(mean).isCloseTo(period.mean() / 0.5, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @MethodSource("periods")
    void phaseTypeOfACutPeriodKeepsItsHeadAndItsMean(Distribution period) {
        SlottedPeriod whole = SlottedPeriod.of("it", period, 0.5);
        DiscretePhaseType chain = whole.cutAt(10).phaseType();
        double[] now = chain.phases().stream()
                .mapToDouble(DiscretePhaseType.Phase::initial)
                .toArray();
        double mean = 0;
        for (int k = 0; k < 3000; k++) {
            double alive = Arrays.stream(now).sum();
            if (k <= 10) {
                assertThat(alive).isCloseTo(whole.slots().survival(k), within(1e-13));
            }
            mean += alive;
            double[] next = new double[now.length];
            for (int from = 0; from < now.length; from++) {
                for (int to = 0; to < now.length; to++) {
                    next[to] += now[from] * chain.move(from, to);
                }
            }
            now = next;
        }
        assertThat(mean).isCloseTo(period.mean() / 0.5, withinPercentage(1e-9));
    }

    @Test
    void twoGeometricsKeepTheScv() {
        WholeDistribution slots =
                SlottedPeriod.of("it", new Hyperexponential(10, 5), 1).slots();
        double square = IntStream.range(0, 5000)
                .mapToDouble(k -> slots.probability(k) * k * k)
                .sum();
        assertThat(square / 100 - 1).isCloseTo(5, within(1e-11));
    }

    @Test
    void aLongTailKeepsItsDigits() {
        // P(X > x) = (1 / x)², whose mean over [k, k + 1] is 1 / (k (k + 1)).
        WholeDistribution slots = SlottedPeriod.of("it", new Pareto(2, 2), 1).slots();
        assertThat(slots.survival(1_000_000_000)).isCloseTo(1 / (1e9 * (1e9 + 1)), withinPercentage(1e-11));
        assertThat(slots.probability(1_000_000_000)).isCloseTo(2e-27, withinPercentage(1e-9));
    }

    @Test
    void saysWhatItChanges() {
        assertThat(SlottedPeriod.of("it", new Deterministic(0.3), 0.1).isFaithful())
                .isTrue();
        assertThat(SlottedPeriod.of("it", new Deterministic(0.35), 0.1).isFaithful())
                .isFalse();
        assertThat(SlottedPeriod.of("it", new Erlang(2, 2), 1).notes())
                .singleElement()
                .asString()
                .contains("no slot");
        assertThat(SlottedPeriod.of("it", new Pareto(2, 2), 1).cutAt(100).notes())
                .singleElement()
                .asString()
                .contains("cut at 100 slots", "9.90099e-5");
        assertThatThrownBy(() -> SlottedPeriod.of("it", new Exponential(0.5), 1))
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("0.5 slots");
    }

    @Test
    void aBatchIsWholeButForAChangeOfUnits() {
        assertThat(WholeDistribution.isWhole(new Deterministic(Math.nextUp(3.0))))
                .isTrue();
        assertThat(WholeDistribution.isWhole(new Geometric(2.5))).isTrue();
        assertThat(WholeDistribution.isWhole(new Deterministic(2.5))).isFalse();
        assertThat(WholeDistribution.isWhole(new Exponential(3))).isFalse();
    }

    @Test
    void batchesMayBeEmpty() {
        WholeDistribution small = WholeDistribution.ofBatch(new Deterministic(0.25));
        assertThat(small.probability(0)).isEqualTo(0.75);
        assertThat(small.probability(1)).isEqualTo(0.25);
        assertThat(WholeDistribution.ofBatch(new Geometric(4)).survival(2)).isCloseTo(0.5625, within(1e-15));
    }
}
