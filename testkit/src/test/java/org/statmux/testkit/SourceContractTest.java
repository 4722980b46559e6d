package org.statmux.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Pareto;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.SamplePath;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.View;
import org.statmux.api.traffic.WorkVariance;

/** The contract catches a source whose views disagree, and lets an honest one pass. */
class SourceContractTest {
    /** The rate is 0 or 2 with equal chances: its mean and variance are 1, and its autocovariance is exp(-2t). */
    private static final OnOffPeriods VOICE = new OnOffPeriods(2, new Exponential(1), new Exponential(1), 1);

    private record Variance(double meanRate, DoubleUnaryOperator formula) implements WorkVariance {
        @Override
        public double variance(double seconds) {
            return formula.applyAsDouble(seconds);
        }
    }

    /** The paths of a view, with nothing else to be derived from them. */
    private record PathsOf(SamplePath path, double meanRate) implements SamplePath {
        PathsOf(View view) {
            this(Traffic.of(view).view(SamplePath.class).orElseThrow(), view.meanRate());
        }

        @Override
        public Walk start(RandomGenerator random) {
            return path.start(random);
        }
    }

    @Test
    void catchesViewsThatDisagree() {
        SourceContract contract = offering(Traffic.of(VOICE).with(new RateMoments(1.1, 1, 2)));
        assertThatThrownBy(contract::hasViewsThatAgree).hasMessageContaining("RateMoments");
    }

    @Test
    void catchesPathsWithAnotherMean() {
        SamplePath faster = Traffic.of(new OnOffPeriods(2.1, VOICE.onPeriod(), VOICE.offPeriod(), 1))
                .view(SamplePath.class)
                .orElseThrow();
        offering(Traffic.of(VOICE)).hasPathsWithItsMeanRate();
        assertThatThrownBy(offering(Traffic.of(VOICE).with(faster))::hasPathsWithItsMeanRate)
                .hasMessageContaining("sample paths");
    }

    @Test
    void catchesMomentsThatThePeriodsDoNotHave() {
        assertThatThrownBy(offering(Traffic.of(VOICE).with(new RateMoments(1, 1.1, 2)))::hasViewsWithOneVariance)
                .hasMessageContaining("the variance of the rate by RateMoments and by OnOffPeriods");
        assertThatThrownBy(offering(Traffic.of(VOICE).with(new RateMoments(1, 1, 1)))::hasViewsWithOneVariance)
                .hasMessageContaining("the decay of the rate");
    }

    @Test
    void catchesAVarianceOverTimeThatThePeriodsDoNotHave() {
        assertThatThrownBy(offering(Traffic.of(VOICE).with(markov(1, 1.8)))::hasViewsWithOneVariance)
                .hasMessageContaining("the variance of the work in")
                .hasMessageContaining("by WorkVariance");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 1.1})
    void catchesAVarianceOverTimeThatTheMomentsDoNotHave(double variance) {
        Traffic traffic = Traffic.of(new RateMoments(1, 1, 2)).with(markov(variance, 2));
        assertThatThrownBy(offering(traffic)::hasViewsWithOneVariance).hasMessageContaining("short windows");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 1.25})
    void catchesPathsWithAnotherVariance(double factor) {
        Traffic paths = Traffic.of(new PathsOf(VOICE));
        assertThatThrownBy(offering(paths.with(new RateMoments(1, factor, 2)))::hasPathsWithItsVariance)
                .hasMessageContaining("the variance of the rate by RateMoments is " + factor);
        assertThatThrownBy(offering(paths.with(markov(1, 2 * factor)))::hasPathsWithItsVariance)
                .hasMessageContaining("by WorkVariance")
                .hasMessageContaining("the sample paths give");
    }

    @ParameterizedTest
    @MethodSource("honest")
    void passesHonestVariances(Traffic traffic) {
        offering(traffic).hasViewsWithOneVariance();
        offering(traffic).hasPathsWithItsVariance();
    }

    static List<Traffic> honest() {
        double[][] twoScales = {{-1e4, 1e4, 0}, {1e4, -1e4 - 1e-3, 1e-3}, {1e-3, 0, -1e-3}};
        return List.of(
                Traffic.of(VOICE).with(new RateMoments(1, 1, 2)).with(markov(1, 2)),
                Traffic.of(new PathsOf(VOICE)).with(new RateMoments(1, 1, 2)).with(markov(1, 2)),
                Traffic.of(new RateMoments(5, 1, 1)),
                Traffic.of(MarkovRate.constant(0.3)),
                Traffic.of(MarkovRate.of(twoScales, new double[] {0, 2, 3})),
                Traffic.of(new OnOffPeriods(2, new Erlang(1, 3), new Exponential(4), 7)),
                Traffic.of(new OnOffPeriods(2, new Deterministic(1), new Deterministic(3), 1)),
                Traffic.of(new OnOffPeriods(2, new Pareto(1, 1.1), new Exponential(3), 1)),
                Traffic.of(new OnOffPeriods(1e6, new Exponential(1e-3), new Exponential(1e4), 1)),
                Traffic.of(BatchMatrices.poisson(3, new Exponential(2))),
                Traffic.of(BatchMatrices.poisson(3, new Pareto(1, 2.2))),
                Traffic.of(BatchMatrices.poisson(3, new Pareto(1, 1.5))));
    }

    /** Twice the integral of (t − u) · variance · exp(−decay · u) for u up to t. */
    private static WorkVariance markov(double variance, double decay) {
        return new Variance(1, t -> 2 * variance / (decay * decay) * (decay * t + Math.expm1(-decay * t)));
    }

    private static SourceContract offering(Traffic traffic) {
        return new SourceContract() {
            @Override
            protected Source source() {
                return new Source() {
                    @Override
                    public Description description() {
                        return Description.of("faulty", "A source with a fault");
                    }

                    @Override
                    public Traffic create(Parameters parameters) {
                        return traffic;
                    }
                };
            }

            @Override
            protected Parameters example() {
                return Parameters.NONE;
            }
        };
    }
}
