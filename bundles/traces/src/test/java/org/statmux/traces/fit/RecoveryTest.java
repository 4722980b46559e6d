package org.statmux.traces.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Table;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.Trace;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.api.traffic.View;
import org.statmux.numerics.trace.VarianceTimeCurve;
import org.statmux.traces.Traces;

/** Fitting a generated trace gives back the parameters that it was generated with. */
class RecoveryTest {
    private static final int RECORDS = 1_000_000;

    @Test
    void descriptor() {
        RateMoments fitted = fits(RECORDS, new RateMoments(1000, 300 * 300, 4)).moments();
        assertMoments(fitted, new RateMoments(1000, 300 * 300, 4), 10);
    }

    @Test
    void video() {
        // Five mini-sources, each on for a fifth of the time: mean 500, variance 5 × 500² × 0.16, decay 4 + 1.
        VideoFit fitted =
                VideoFit.of(fits(RECORDS, new OnOffPeriods(500, new Exponential(0.25), new Exponential(1), 5)));
        assertMoments(fitted.descriptor().moments(), new RateMoments(500, 200_000, 5), 10);
        assertThat(fitted.steps()).isEqualTo(5);
        assertThat(fitted.view().peak()).isCloseTo(500, withinPercentage(10));
        assertThat(fitted.view().onPeriod().mean()).isCloseTo(0.25, withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"EVEN", "POISSON"})
    void onOffPeriods(Emission emission) {
        OnOffPeriods source = new OnOffPeriods(400, new Erlang(0.352, 3), new Hyperexponential(1.3, 4), 1);
        Trace trace = Traces.generate(RECORDS, new TrafficClass("a", Traffic.of(source), 1, Optional.of(emission)));
        OnOffPeriods fitted = OnOffFit.of(descriptorOf(trace)).view();
        assertThat(fitted.peak()).isCloseTo(400, withinPercentage(1));
        assertThat(fitted.onPeriod().mean()).isCloseTo(0.352, withinPercentage(6));
        assertThat(fitted.onPeriod().scv()).isCloseTo(1 / 3.0, within(1e-12));
        assertThat(fitted.offPeriod().mean()).isCloseTo(1.3, withinPercentage(10));
        assertThat(fitted.offPeriod().scv()).isCloseTo(4, withinPercentage(15));
    }

    @Test
    void mmppWithBatches() {
        MmppFit fitted = MmppFit.of(fits(RECORDS, new MmppFit(200, 20, 4, 1, new Geometric(3), true).view()));
        assertThat(fitted.high()).isCloseTo(200, withinPercentage(5));
        assertThat(fitted.low()).isCloseTo(20, withinPercentage(10));
        assertThat(fitted.leavesHigh()).isCloseTo(4, withinPercentage(10));
        assertThat(fitted.leavesLow()).isCloseTo(1, withinPercentage(10));
        assertThat(fitted.batch()).isInstanceOf(Geometric.class);
        assertThat(fitted.batch().mean()).isCloseTo(3, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {51, 53, 57, 60, 64, 2000})
    void theUnitOfTimeHasNoSayInAFit(int records) {
        Trace trace = Traces.generate(
                records, TrafficClass.of("a", new MmppFit(200, 20, 4, 1, new Geometric(3), true).view(), 1));
        double[] slower = new double[2 * trace.records()];
        Arrays.setAll(slower, i -> i % 2 == 0 ? 3700 * trace.time(i / 2) : trace.work(i / 2));
        MmppFit plain = MmppFit.of(descriptorOf(trace));
        MmppFit slow = MmppFit.of(descriptorOf(Traces.of(slower)));
        assertThat(3700 * slow.high()).isCloseTo(plain.high(), withinPercentage(1e-7));
        assertThat((plain.isModulated() ? 3700 : 1) * slow.leavesHigh())
                .isCloseTo(plain.leavesHigh(), withinPercentage(1e-7));
    }

    @Test
    void poissonBatchesNeedNoSecondState() {
        Table sizes = Table.of(new double[] {64, 1500}, new double[] {0.7, 0.3});
        MmppFit fitted = MmppFit.of(fits(RECORDS / 10, BatchMatrices.poisson(50, sizes)));
        assertThat(fitted.isModulated()).isFalse();
        assertThat(fitted.high()).isCloseTo(50, withinPercentage(2));
        assertThat(fitted.batch().survival(64)).isCloseTo(0.3, within(0.01));
    }

    @Test
    void twoTimeScales() {
        // Two on-off sources, each on half of the time, have exactly these two exponential autocovariances.
        DescriptorFit fits = fits(
                2 * RECORDS,
                new OnOffPeriods(400, new Exponential(0.5), new Exponential(0.5), 1),
                new OnOffPeriods(1000, new Exponential(0.025), new Exponential(0.025), 1));
        List<RateMoments> fitted = MultiScaleFit.of(fits).descriptors();
        assertThat(fitted).hasSize(2);
        assertMoments(fitted.get(0), new RateMoments(200, 40_000, 4), 20);
        assertMoments(fitted.get(1), new RateMoments(500, 250_000, 80), 20);
    }

    private static void assertMoments(RateMoments fitted, RateMoments truth, double percent) {
        assertThat(fitted.meanRate()).isCloseTo(truth.meanRate(), withinPercentage(percent / 2));
        assertThat(fitted.variance()).isCloseTo(truth.variance(), withinPercentage(percent));
        assertThat(fitted.decay()).isCloseTo(truth.decay(), withinPercentage(percent));
    }

    private static DescriptorFit fits(int records, View... views) {
        TrafficClass[] sources =
                Stream.of(views).map(view -> TrafficClass.of("a", view, 1)).toArray(TrafficClass[]::new);
        return descriptorOf(Traces.generate(records, sources));
    }

    private static DescriptorFit descriptorOf(Trace trace) {
        return DescriptorFit.of(new VarianceTimeCurve(trace), Parameters.NONE);
    }
}
