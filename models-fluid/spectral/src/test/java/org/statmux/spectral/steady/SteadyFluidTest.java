package org.statmux.spectral.steady;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.statmux.spectral.steady.Scenario.INFINITE;
import static org.statmux.spectral.steady.Scenario.onOff;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.Progress;
import org.statmux.api.model.MarkovFluid.FluidClass;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.steady.doubling.DoublingRoute;
import org.statmux.spectral.steady.modes.OnOffMix;
import org.statmux.spectral.steady.modes.ProductForm;
import org.statmux.spectral.steady.modes.SpectrumRoute;
import org.statmux.spectral.steady.queue.QueueDistribution;
import org.statmux.spectral.steady.queue.SteadyState;

class SteadyFluidTest {
    private static final FluidClass TEN = onOff(10, 1, 1, 2.5);

    /** One source has one mode: with z = b/(peak - C) - a/C, loss is elementary. */
    @ParameterizedTest
    @CsvSource({"0.5, 3", "0.5, 150", "0.1, 3", "0.24, 0.001", "0.9, 20"})
    void losesWhatTheFormulaForOneSourceSays(double capacity, double buffer) {
        double load = 0.25 / capacity;
        double z = 3 / (1 - capacity) - 1 / capacity;
        double ratio = (1 - capacity) / (3 * capacity);
        double loss = (1 - ratio) * (1 - capacity) * Math.exp(-z * buffer) / (1 - ratio * Math.exp(-z * buffer));
        Scenario scenario = Scenario.of(capacity, buffer, onOff(1, 1, 1.0 / 3, 1));
        assertClose(scenario.value(Metric.LOSS), loss);
        if (load < 1) {
            assertClose(scenario.value(Metric.DECAY_RATE), z);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {300.5, 400, 640})
    void aVastBufferIsAsGoodAsAnInfiniteOne(double capacity) {
        FluidClass thousand = onOff(1000, 1, 1, 2.5);
        for (double level : new double[] {0, 0.1, 30}) {
            assertClose(
                    Scenario.of(capacity, 1e6, thousand).atLevels(level).value(Metric.OVERFLOW),
                    Scenario.of(capacity, INFINITE, thousand).atLevels(level).value(Metric.OVERFLOW));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-13, -1e-9, 1e-5, -1e-4})
    void passesSmoothlyThroughALoadOfOne(double excess) {
        Scenario scenario = Scenario.of(30 / (1 + excess), 20, onOff(30, 1, 1, 1), onOff(3, 10, 2, 2));
        FluidQueue queue = FluidQueue.of(scenario.fluid(), scenario.link());
        QueueDistribution expected =
                new DoublingRoute(queue).solve(Progress.NONE).get(0).total();
        for (SteadyState run : new SpectrumRoute(OnOffMix.of(queue).orElseThrow(), 20).solve(Progress.NONE)) {
            QueueDistribution actual = run.total();
            assertClose(actual.lostRate(), expected.lostRate());
            assertClose(actual.tail(7), expected.tail(7));
            assertClose(actual.mean(), expected.mean());
        }
    }

    /** Few rising states or few falling ones, a drift of nearly 0, and tails from nearly 1 down to 1e-250. */
    @ParameterizedTest
    @CsvSource({"1, 0.5", "60, 17.15", "60, 20", "60, 24.000001", "60, 44.5", "60, 59.9"})
    void doublingKeepsTheDigitsOfTheClosedFormInAnInfiniteBuffer(int count, double capacity) {
        Scenario scenario = Scenario.of(capacity, INFINITE, onOff(count, 1, 1, 2.5));
        FluidQueue queue = FluidQueue.of(scenario.fluid(), scenario.link());
        QueueDistribution expected = new ProductForm(OnOffMix.of(queue).orElseThrow())
                .solve(Progress.NONE)
                .get(0)
                .total();
        QueueDistribution actual =
                new DoublingRoute(queue).solve(Progress.NONE).get(0).total();
        for (double decays : new double[] {0, 1e-4, 1, 30, 500, 1e200}) {
            double level = decays / scenario.value(Metric.DECAY_RATE);
            assertClose(actual.tail(level), expected.tail(level));
        }
        assertClose(actual.mean(), expected.mean());
        assertClose(actual.carriedRate(), count / 3.5);
    }

    @Test
    void takesAChainWhoseRarestPhasesUnderflow() {
        double[][] moves = new double[121][121];
        for (int on = 0; on < 120; on++) {
            moves[on][on + 1] = (120 - on) / 2000.0;
            moves[on + 1][on] = on + 1;
        }
        FluidClass flattened =
                Scenario.chain(1, IntStream.rangeClosed(0, 120).asDoubleStream().toArray(), moves);
        for (Metric metric : List.of(Metric.MEAN_QUEUE, Metric.DECAY_RATE)) {
            assertClose(
                    Scenario.of(2.5, INFINITE, flattened).value(metric),
                    Scenario.of(2.5, INFINITE, onOff(120, 1, 1, 2000)).value(metric));
        }
    }

    @Test
    void losesTheWholeExcessWithoutABuffer() {
        Scenario scenario = Scenario.of(1.5, 0, onOff(2, 1, 1, 1));
        assertClose(scenario.value(Metric.LOSS), 0.25 * 0.5);
        assertThat(scenario.value(Metric.FULL)).isEqualTo(1);
        assertThat(scenario.value(Metric.OVERFLOW)).isZero();
        assertThat(scenario.value(Metric.DELAY_QUANTILE)).isZero();
    }

    @Test
    void hasNoQueueWhenTheCapacityCoversThePeak() {
        Answer answer = Scenario.of(10, 5, TEN).solve();
        assertThat(answer.values())
                .hasSize(9)
                .allMatch(value -> value.value() == (value.point().metric().equals(Metric.DECAY_RATE) ? INFINITE : 0));
        assertThat(answer.notes()).singleElement().asString().contains("peak");
    }

    @Test
    void staysFullWhenConstantStreamsFillTheLink() {
        Scenario scenario = Scenario.of(4, 6, onOff(2, 1, 1, 1), new FluidClass("base", MarkovRate.constant(2), 2));
        assertClose(scenario.value(Metric.LOSS), 0.2);
        assertThat(scenario.value(Metric.FULL)).isEqualTo(1);
        assertThat(scenario.value(Metric.DELAY_QUANTILE)).isEqualTo(1.5);
    }

    @Test
    void doesNotDecayAboveALoadOfOne() {
        assertThat(Scenario.of(1, 5, TEN).value(Metric.DECAY_RATE)).isZero();
    }

    @Test
    void boundsWhatIsTooSmallForADouble() {
        Value far = Scenario.of(5, INFINITE, TEN)
                .atLevels(1e4)
                .asking(Metric.OVERFLOW)
                .solve()
                .values()
                .get(0);
        assertThat(far).isEqualTo(far.point().isAtMost(Point.SMALLEST));
    }

    @Test
    void boundsAQueueThatHardlyEverFormsAtAnySize() {
        Scenario light = Scenario.of(9000, 4, onOff(10_000, 1, 1, 2.5)).asking(Metric.LOSS);
        assertThat(light.solve().values()).containsExactly(Point.of(Metric.LOSS).isAtMost(Point.SMALLEST));
    }

    @Test
    void saysHowFewDigitsALoadNextToOneLeaves() {
        Answer answer = Scenario.of(1 + 1e-11, INFINITE, onOff(2, 1, 1, 1)).solve();
        assertThat(answer.notes()).singleElement().asString().contains("about 4 digits");
    }

    @Test
    void reportsNoValueThatTwoComputationsDisagreeOn() {
        Scenario scenario = Scenario.of(5, 3, TEN).asking(Metric.LOSS, Metric.MEAN_QUEUE, Metric.FULL);
        List<SteadyState> noisy = Stream.of(
                        new QueueDistribution.Of(level -> 1, 1, 1e-30, 1),
                        new QueueDistribution.Of(level -> 1, 1.001, -1e-30, 1))
                .map(total -> new SteadyState(total, substream -> total))
                .toList();
        Answer.Builder builder = Answer.builder(Quality.EXACT);
        CheckedValues.of(QueuePoints.of(scenario.fluid(), scenario.link(), scenario.question()), noisy, Progress.NONE)
                .addTo(builder);
        Answer answer = builder.build();
        assertThat(answer.find(Point.of(Metric.LOSS)).orElseThrow().quality()).contains(Quality.BOUND);
        assertThat(answer.find(Point.of(Metric.MEAN_QUEUE))).isEmpty();
        assertThat(answer.find(Point.of(Metric.FULL)))
                .contains(Point.of(Metric.FULL).has(1));
        assertThat(answer.notes()).hasSize(2);
    }

    @Test
    void declinesABillionStatesButAnswersWhatNeedsNone() {
        Scenario huge = Scenario.of(3000.5, 10, onOff(999, 1, 1, 1), onOff(1000, 2, 2, 2), onOff(1000, 3, 3, 3));
        assertThatThrownBy(huge::solve)
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("1,002,001,000 joint states");
        // With a = b = 1 / peak, the quadratic formula gives ν₊ = peak / 2 + √(peak² / 4 + (a / z)²) − a / z.
        double z = huge.value(Metric.DECAY_RATE);
        DoubleUnaryOperator aboveMean = peak -> Math.hypot(peak / 2, 1 / (peak * z)) - 1 / (peak * z);
        assertClose(
                999 * aboveMean.applyAsDouble(1) + 1000 * (aboveMean.applyAsDouble(2) + aboveMean.applyAsDouble(3)),
                3000.5 - 2999.5);
        // The rate is symmetric about its mean.
        assertClose(
                Scenario.of(2999.5, 10, huge.classes().toArray(FluidClass[]::new))
                        .value(Metric.OVERLOAD),
                0.5);
    }

    @Test
    void declinesAnInfiniteBufferAtALoadOfOne() {
        assertThatThrownBy(Scenario.of(1, INFINITE, onOff(2, 1, 1, 1))::solve)
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("load");
    }

    @Test
    void stopsWhenCancelled() {
        Scenario scenario = Scenario.of(4, 5, TEN);
        Progress cancelled = new Progress() {
            @Override
            public void report(double fraction) {}

            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        assertThatThrownBy(() -> SteadyFluid.solve(scenario.fluid(), scenario.link(), scenario.question(), cancelled))
                .isInstanceOf(CancellationException.class);
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-9 * expected));
    }
}
