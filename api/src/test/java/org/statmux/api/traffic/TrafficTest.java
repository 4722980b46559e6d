package org.statmux.api.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Pareto;

class TrafficTest {
    private static final Distribution ONE = new Exponential(1);

    @Test
    void exponentialOnOffIsATwoStateChainAndBack() {
        OnOffPeriods source = new OnOffPeriods(3, new Exponential(0.5), new Exponential(2), 4);
        MarkovRate chain = Traffic.of(source).view(MarkovRate.class).orElseThrow();
        assertThat(chain.generator()).isDeepEqualTo(new double[][] {{-0.5, 0.5}, {2, -2}});
        assertThat(chain.meanRate()).isCloseTo(4 * 3 * 0.2, within(1e-14));
        assertThat(Traffic.of(chain).view(OnOffPeriods.class)).contains(source);
    }

    @Property(tries = 50, seed = "1")
    void onOffDecayFollowsLeeAndMark(
            @ForAll @IntRange(min = 1, max = 6) int stages,
            @ForAll @DoubleRange(min = 1, max = 50) double scv,
            @ForAll @DoubleRange(min = 0.01, max = 100) double off) {
        Traffic traffic = Traffic.of(new OnOffPeriods(2, new Erlang(1, stages), new Hyperexponential(off, scv), 1));
        double expected = 2 * (1 + 1 / off) / (1.0 / stages + scv);
        Traffic expanded = Traffic.of(traffic.view(MarkovRate.class).orElseThrow());
        for (Traffic each : List.of(traffic, expanded)) {
            RateMoments moments = each.view(RateMoments.class).orElseThrow();
            assertThat(moments.decay()).isCloseTo(expected, withinPercentage(1e-9));
            assertThat(moments.variance()).isCloseTo(4 * off / ((1 + off) * (1 + off)), withinPercentage(1e-9));
        }
    }

    @Test
    void sojournsByTransitionExpandToAChainWithTheSameMoments() {
        Traffic kernel = Traffic.of(RenewalKernel.of(
                new double[][] {{0.25, 0.75}, {1, 0}},
                List.of(List.of(new Exponential(4), new Erlang(2, 2)), List.of(ONE)),
                new double[] {1, 5},
                1));
        MarkovRate chain = kernel.view(MarkovRate.class).orElseThrow();
        // Four visits to the first state (2.5 s each) for every three to the second (1 s each).
        assertThat(chain.meanRate()).isCloseTo((10 * 1 + 3 * 5) / 13.0, within(1e-14));
        assertThat(Traffic.of(chain).view(RateMoments.class).orElseThrow().decay())
                .isCloseTo(kernel.view(RateMoments.class).orElseThrow().decay(), within(1e-13));
    }

    @Test
    void heavyTailsAndFixedPeriodsHaveNoTimeScale() {
        Traffic heavy = Traffic.of(new OnOffPeriods(1, new Pareto(1, 1.5), ONE, 1));
        Traffic fixed = Traffic.of(new OnOffPeriods(1, new Deterministic(0.3), new Deterministic(0.7), 1));
        assertThat(heavy.view(MarkovRate.class)).isEmpty();
        assertThat(heavy.view(RateMoments.class).orElseThrow().decay()).isZero();
        assertThat(heavy.view(WorkVariance.class)).isEmpty();
        assertThat(fixed.view(RateMoments.class).orElseThrow().decay()).isInfinite();
    }

    @Test
    void workVarianceHasItsClosedForms() {
        WorkVariance smooth =
                Traffic.of(new RateMoments(1, 3, 2)).view(WorkVariance.class).orElseThrow();
        assertThat(smooth.variance(1)).isCloseTo(1.5 * (1 + Math.exp(-2)), within(1e-14));
        assertThat(smooth.variance(1e-9)).isCloseTo(3e-18, withinPercentage(1e-6));
        Traffic batches = Traffic.of(BatchMatrices.poisson(2, new Geometric(5)));
        assertThat(batches.view(WorkVariance.class).orElseThrow().variance(3)).isCloseTo(2 * 45 * 3, within(1e-12));
        assertThat(batches.view(MarkovRate.class)).isEmpty();
    }

    @Test
    void aFitServesOnlyWhereNoFaithfulViewDoesAndIsReported() {
        List<String> reported = new ArrayList<>();
        Traffic traffic = Traffic.of(BatchMatrices.poisson(1, new Deterministic(1)))
                .withFit(OnOffPeriods.class, () -> new Traffic.Fit<>(new OnOffPeriods(2, ONE, ONE, 1), "fitted"))
                .reportingFitsTo(reported::add);
        assertThat(traffic.view(WorkVariance.class)).isPresent();
        assertThat(traffic.faithfulView(MarkovRate.class)).isEmpty();
        assertThat(reported).isEmpty();
        assertThat(traffic.view(MarkovRate.class)).isPresent();
        assertThat(reported).containsExactly("fitted");
    }

    @Test
    void statesThatAreLeftForGoodAreDropped() {
        MarkovRate chain = MarkovRate.of(new double[][] {{-1, 1, 0}, {0, -1, 1}, {0, 3, -3}}, new double[] {9, 0, 4});
        assertThat(chain.rates()).containsExactly(0, 4);
        assertThat(chain.meanRate()).isCloseTo(1, within(1e-15));
    }

    @Test
    void badChainsNameTheirFault() {
        assertThatThrownBy(() -> MarkovRate.of(new double[][] {{-1, 1}, {3, -2}}, new double[2]))
                .hasMessageContaining("generator: row 2 adds up to 1");
        assertThatThrownBy(() -> MarkovRate.of(new double[2][2], new double[2]))
                .hasMessageContaining("no single steady state");
        assertThatThrownBy(() -> BatchMatrices.of(new double[][] {{-1}}, List.of()))
                .hasMessageContaining("row 1 adds up to -1");
    }
}
