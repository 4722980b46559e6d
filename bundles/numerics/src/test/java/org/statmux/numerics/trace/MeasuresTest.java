package org.statmux.numerics.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.Progress;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.Fitter;
import org.statmux.api.trace.Trace;
import org.statmux.api.trace.TraceBuilder;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;

/** The expected values are closed forms or direct sums, as each test says. */
class MeasuresTest {
    @Test
    void varianceOfEvenRecordsIsThatOfTheLeftOverFraction() {
        VarianceTimeCurve measured = new VarianceTimeCurve(
                frames(DoubleStream.generate(() -> 3).limit(10).toArray()));
        for (double window : new double[] {1e-15, 1e-6, 0.01, 0.4, 1.5}) {
            double fraction = window % 1;
            assertThat(measured.variance(window)).isCloseTo(9 * fraction * (1 - fraction), withinPercentage(2));
        }
        assertThat(measured.variance(0)).isZero();
        assertThat(measured.variance(2)).isCloseTo(0, within(1e-9));
    }

    @Test
    void varianceEqualsASumOverPairsOfRecordsOnTheLoop() throws IOException {
        TraceBuilder records = new TraceBuilder();
        Mix bursts =
                Mix.of(TrafficClass.of("a", new OnOffPeriods(500, new Exponential(0.02), new Exponential(1), 1), 1));
        new Generator(bursts, 1)
                .generate(
                        1,
                        Double.POSITIVE_INFINITY,
                        400,
                        (time, work, source, copy) -> records.add(time, work),
                        Progress.NONE);
        Trace trace = records.build();
        double[] times =
                IntStream.range(0, trace.records()).mapToDouble(trace::time).toArray();
        VarianceTimeCurve measured = new VarianceTimeCurve(trace);
        double period = trace.period();
        for (double window = 1e-5; window < period / 2; window *= 3) {
            double overlap = 0;
            for (double one : times) {
                for (double other : times) {
                    overlap += Math.max(0, window - Math.min(Math.abs(one - other), period - Math.abs(one - other)));
                }
            }
            double expected = overlap / period - Math.pow(trace.meanRate() * window, 2);
            assertThat(measured.variance(window)).as("window " + window).isCloseTo(expected, withinPercentage(2));
        }
    }

    @Test
    void peakRateIsThatOfTheBusiestSlidingWindow() {
        List<TimeScale> scales =
                TimeScale.of(new VarianceTimeCurve(records(0, 1, 1, 2, 2, 1, 9.5, 4, 10.25, 5, 11.25, 3, 40, 1)));
        assertThat(scales).extracting(TimeScale::window).containsExactly(1.0, 2.0, 5.0, 10.0);
        // Counted from the records: 4 + 5 within 1 s, 4 + 5 + 3 within 2 s and 5 s, and 1 + 4 + 5 + 3 within 10 s.
        assertThat(scales).extracting(TimeScale::peakRate).containsExactly(9.0, 6.0, 12 / 5.0, 1.3);
    }

    @Test
    void autocorrelationOfAnAutoregressionIsGeometric() {
        SplittableRandom random = new SplittableRandom(1);
        double[] sizes = DoubleStream.iterate(0, last -> 0.8 * last + random.nextGaussian())
                .limit(100_000)
                .map(x -> 100 + x)
                .toArray();
        Inspection inspection = Inspection.of(frames(sizes), Parameters.NONE.with(Fitter.BIN, 1.0));
        for (Inspection.Correlation point : inspection.autocorrelation().subList(0, 8)) {
            assertThat(point.value()).isCloseTo(Math.pow(0.8, point.lag()), within(0.02));
        }
        assertThat(inspection.hurst().orElseThrow().value()).isCloseTo(0.5, within(0.08));
        assertThat(inspection.drift()).isEmpty();
    }

    /** Random midpoint displacement gives Haar details whose variance grows as t^2H. */
    @ParameterizedTest
    @ValueSource(doubles = {0.6, 0.85})
    void hurstEstimateFindsTheScalingOfACascade(double hurst) {
        SplittableRandom random = new SplittableRandom(1);
        double[] sizes = {1e8};
        for (int level = 16; level > 0; level--) {
            double[] halves = new double[2 * sizes.length];
            for (int i = 0; i < sizes.length; i++) {
                double detail = Math.pow(2, hurst * level) * random.nextGaussian();
                halves[2 * i] = sizes[i] / 2 + detail;
                halves[2 * i + 1] = sizes[i] / 2 - detail;
            }
            sizes = halves;
        }
        assertThat(HurstEstimate.of(new VarianceTimeCurve(frames(sizes)))
                        .orElseThrow()
                        .value())
                .isCloseTo(hurst, within(0.06));
    }

    @Test
    void warnsOfARisingRate() {
        double[] sizes = IntStream.range(0, 4000).mapToDouble(i -> 4000 + i).toArray();
        // The quarters average 4500, 5500, 6500 and 7500, of a mean of 6000.
        assertThat(Stationarity.warning(frames(sizes)).orElseThrow()).contains("75%, 92%, 108%, 125%");
    }

    private static Trace records(double... timesAndSizes) {
        TraceBuilder records = new TraceBuilder();
        for (int i = 0; i < timesAndSizes.length; i += 2) {
            records.add(timesAndSizes[i], timesAndSizes[i + 1]);
        }
        return records.build();
    }

    /** Returns a trace of frames one second apart. */
    private static Trace frames(double[] sizes) {
        TraceBuilder records = new TraceBuilder();
        IntStream.range(0, sizes.length).forEach(i -> records.add(i, sizes[i]));
        return records.build();
    }
}
