package org.statmux.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Traffic;

class SourcesTest {
    private static final List<List<Double>> GENERATOR = List.of(List.of(-1.0, 1.0), List.of(3.0, -3.0));

    @Property(tries = 30, seed = "1")
    void videoKeepsItsThreeMomentsWithAnyNumberOfSteps(
            @ForAll @IntRange(min = 1, max = 500) int steps,
            @ForAll @DoubleRange(min = 0.01, max = 50) double deviation) {
        Traffic video = new VideoSource()
                .create(Parameters.NONE
                        .with(MomentParameters.MEAN, 3.9)
                        .with(MomentParameters.STD_DEV, deviation)
                        .with(MomentParameters.DECAY, 2.5)
                        .with(VideoSource.STEPS, (long) steps));
        RateMoments moments = video.view(RateMoments.class).orElseThrow();
        assertThat(moments.meanRate()).isCloseTo(3.9, withinPercentage(1e-9));
        assertThat(moments.variance()).isCloseTo(deviation * deviation, withinPercentage(1e-9));
        assertThat(moments.decay()).isCloseTo(2.5, withinPercentage(1e-9));
    }

    @Test
    void withBatchSizesTheRatesOfAMarkovSourceCountBatches() {
        Parameters chain =
                Parameters.NONE.with(MarkovSource.GENERATOR, GENERATOR).with(MarkovSource.RATES, List.of(2.0, 4.0));
        Traffic batches = new MarkovSource()
                .create(chain.with(MarkovSource.BATCH, List.of(new Deterministic(2), new Geometric(5))));
        assertThat(batches.meanRate()).isCloseTo(0.75 * 4 + 0.25 * 20, within(1e-14));
        assertThat(batches.view(BatchMatrices.class).orElseThrow().silent())
                .isDeepEqualTo(new double[][] {{-3, 1}, {3, -7}});
        assertThat(batches.view(MarkovRate.class)).isEmpty();
        assertThat(new MarkovSource().create(chain).view(MarkovRate.class)).isPresent();
    }

    @Test
    void theKthMatrixOfABmapBringsKCells() {
        Parameters matrices = Parameters.NONE.with(
                BmapSource.MATRICES, List.of(List.of(List.of(-5.0)), List.of(List.of(2.0)), List.of(List.of(3.0))));
        assertThat(new BmapSource().create(matrices).meanRate()).isEqualTo(2 + 2 * 3);
    }

    @Test
    void poissonBatchesNeedASizeInBytes() {
        Parameters inBytes = Parameters.in(WorkUnit.BYTE).with(PoissonSource.RATE, 10.0);
        assertThatThrownBy(() -> new PoissonSource().create(inBytes)).hasMessageContaining("link.cell");
        assertThat(new PoissonSource()
                        .create(inBytes.with(PoissonSource.BATCH, new Deterministic(1500)))
                        .meanRate())
                .isEqualTo(15_000);
    }
}
