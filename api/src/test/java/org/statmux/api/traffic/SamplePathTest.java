package org.statmux.api.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Pareto;

class SamplePathTest {
    private final RandomGenerator random = new SplittableRandom(1);

    private record Records(List<Double> times, List<Double> sizes) implements Recording {
        @Override
        public int records() {
            return times.size();
        }

        @Override
        public double time(int record) {
            return times.get(record);
        }

        @Override
        public double work(int record) {
            return sizes.get(record);
        }
    }

    private static SamplePath pathOf(View view) {
        return Traffic.of(view).view(SamplePath.class).orElseThrow();
    }

    /** The work that one source offers in a window that starts with its paths. */
    private double work(SamplePath path, double window) {
        double work = 0;
        for (int part = 0; part < path.parts(); part++) {
            SamplePath.Walk walk = path.start(random);
            double left = window;
            for (; walk.duration() < left; walk.advance()) {
                work += walk.rate() * walk.duration() + walk.batch();
                left -= walk.duration();
            }
            work += walk.rate() * left;
        }
        return work;
    }

    /** Only a path that starts in its steady state offers the mean rate in short windows and long ones alike. */
    private void assertStationary(View view, double meanRate) {
        SamplePath path = pathOf(view);
        for (double window : new double[] {0.5, 2, 20}) {
            double mean = DoubleStream.generate(() -> work(path, window))
                    .limit(30_000)
                    .average()
                    .orElseThrow();
            assertThat(mean).isCloseTo(meanRate * window, withinPercentage(3));
        }
    }

    @Test
    void kernelsStartInTheirSteadyState() {
        assertStationary(new OnOffPeriods(2, new Pareto(1, 1.5), new Deterministic(3), 2), 1);
        assertStationary(MarkovRate.constant(7), 7);
        // Four visits to the first state (2.5 s each) for every three to the second (1 s each).
        assertStationary(
                RenewalKernel.of(
                        new double[][] {{0.25, 0.75}, {1, 0}},
                        List.of(List.of(new Exponential(7), new Erlang(1, 2)), List.of(new Deterministic(1))),
                        new double[] {1, 5},
                        1),
                25 / 13.0);
    }

    @Test
    void batchesStartInTheirSteadyState() {
        // A quarter of the time is spent in the first phase.
        BatchMatrices matrices = BatchMatrices.of(
                new double[][] {{-7, 2}, {1, -1}},
                List.of(
                        new BatchMatrices.BatchStream(new double[][] {{4, 0}, {0, 0}}, new Geometric(2)),
                        new BatchMatrices.BatchStream(new double[][] {{0, 1}, {0, 0}}, new Deterministic(4))));
        assertStationary(matrices, (4 * 2 + 4) / 4.0);
        assertThat(work(pathOf(BatchMatrices.poisson(0, new Deterministic(1))), 1e9))
                .isZero();
    }

    @Test
    void aRecordingLoopsFromARandomOffset() {
        Recording recording = new Records(List.of(0.0, 0.25, 0.25, 1.5), List.of(1.0, 2.0, 4.0, 3.0));
        assertStationary(recording, 5);
        assertThat(work(pathOf(recording), 6)).isEqualTo(30);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 100})
    void theStandInForMomentsKeepsThemAndIsNeverNegative(double mean) {
        SamplePath path = pathOf(new RateMoments(mean, 4, 3));
        RenewalKernel kernel = (RenewalKernel) path.model();
        RateMoments kept = Traffic.of(kernel).view(RateMoments.class).orElseThrow();
        assertThat(kept.meanRate()).isCloseTo(mean, withinPercentage(1e-10));
        assertThat(kept.variance()).isCloseTo(4, withinPercentage(1e-10));
        assertThat(kept.decay()).isCloseTo(3, withinPercentage(1e-10));
        assertThat(Arrays.stream(kernel.rates()).min().orElseThrow()).isNotNegative();
        assertThat(path.standIn()).isPresent();
    }

    @Test
    void aKernelOrARecordingWinsOverMoments() {
        Traffic moments = Traffic.of(new RateMoments(1, 1, 2));
        View periods = new OnOffPeriods(2, new Exponential(1), new Exponential(1), 1);
        View recording = new Records(List.of(0.0, 1.0), List.of(1.0, 1.0));
        for (Traffic traffic : List.of(Traffic.of(periods), moments.with(periods), moments.with(recording))) {
            assertThat(traffic.view(SamplePath.class).orElseThrow().standIn()).isEmpty();
        }
    }
}
