package org.statmux.bmmpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.statmux.bmmpp.Cases.assertClose;
import static org.statmux.bmmpp.Cases.superpose;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.statmux.api.Arrivals;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.model.SlottedArrivals;
import org.statmux.api.model.SlottedChain;
import org.statmux.api.model.SlottedChain.Batches;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.BatchMatrices.BatchStream;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;
import org.statmux.bmmpp.process.DbmapProcess;

class DiscretizationTest {
    private static Arrivals<SlottedArrivals> slotted(View view) {
        return superpose(new DbmapProcess(), Mix.of(TrafficClass.of("source", view, 3)), Link.of(2));
    }

    static Stream<View> sources() {
        return Stream.of(
                new OnOffPeriods(1, new Erlang(400, 3), new Exponential(900), 2),
                new OnOffPeriods(1, new Deterministic(1.3), new Hyperexponential(9, 4), 1),
                RenewalKernel.of(
                        new double[][] {{0.3, 0.7}, {1, 0}},
                        List.of(List.of(new Deterministic(2), new Exponential(5)), List.of(new Deterministic(1.5))),
                        new double[] {0.2, 2},
                        1),
                BatchMatrices.of(
                        new double[][] {{-0.5}},
                        List.of(
                                new BatchStream(new double[][] {{0.3}}, new Deterministic(1)),
                                new BatchStream(new double[][] {{0.2}}, new Geometric(4)))),
                BatchMatrices.of(
                        new double[][] {{-1, 0.5}, {0, -2}},
                        List.of(new BatchStream(new double[][] {{0.5, 0}, {2, 0}}, new Deterministic(2)))));
    }

    @ParameterizedTest
    @MethodSource("sources")
    void slotsKeepTheMeanRate(View view) {
        assertClose(slotted(view).model().cellsPerSlot(), 3 * view.meanRate() / 2, 1e-12);
    }

    @Test
    void onlyAPeriodThatIsChangedMakesAnApproximation() {
        assertThat(slotted(new OnOffPeriods(1, new Deterministic(1.5), new Exponential(9), 1))
                        .quality())
                .isEqualTo(Quality.EXACT);
        assertThat(slotted(new OnOffPeriods(1, new Deterministic(1.3), new Exponential(9), 1))
                        .quality())
                .isEqualTo(Quality.APPROXIMATION);
    }

    @Test
    void aPoissonClassThatFillsManySlotsIsSaidToBeSmoothed() {
        Arrivals<SlottedArrivals> crowded = slotted(BatchMatrices.poisson(0.6, new Deterministic(1)));

        assertThat(crowded.notes()).anyMatch(note -> note.contains("smoother than Poisson"));
        assertThat(crowded.quality()).isEqualTo(Quality.EXACT);
        assertThat(slotted(BatchMatrices.poisson(0.01, new Deterministic(1))).notes())
                .isEmpty();
    }

    @Test
    void aChainDropsThePhasesThatItLeavesForGoodAndChecksItsRows() {
        List<Batches> cells = List.of(Batches.cells(9, 1), Batches.NONE, Batches.cells(4, 0.25));

        SlottedChain chain = SlottedChain.of(new double[][] {{0.5, 0.5, 0}, {0, 0.9, 0.1}, {0, 0.3, 0.7}}, cells);

        assertThat(chain.phases()).isEqualTo(2);
        assertClose(chain.cellsPerSlot(), 0.25, 1e-15);
        assertThatThrownBy(() -> SlottedChain.of(new double[][] {{0.5, 0.5, 0}, {0, 0.9, 0.2}, {0, 0.3, 0.7}}, cells))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("row 2");
    }
}
