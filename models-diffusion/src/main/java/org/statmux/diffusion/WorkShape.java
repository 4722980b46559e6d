package org.statmux.diffusion;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.statmux.api.model.GaussianTraffic.GaussianClass;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.WorkVariance;
import org.statmux.numerics.markov.ChernoffEstimate.Cumulant;

/**
 * Var A(t) of one source, with what else is known of its work. The answers use only the variance; the forecasts judge
 * by the rest how far from Gaussian the work is.
 *
 * @param chain the source's chain, if it has two states
 */
record WorkShape(WorkVariance work, Kind kind, Optional<MarkovRate> chain) implements WorkVariance {
    /** What is known, with the factor by which {@link #cumulant} may then mislead. */
    enum Kind {
        TWO_STATES(1),
        GAUSSIAN(1),
        POISSON_BATCHES(2),
        CHAIN(5),
        VARIANCE_ONLY(10),
        /** The source has states, but no chain small enough to give its exact Var A(t). */
        ONE_TIME_SCALE(30);

        private final double doubt;

        Kind(double doubt) {
            this.doubt = doubt;
        }

        double doubt() {
            return doubt;
        }
    }

    static WorkShape of(Traffic traffic, WorkVariance work) {
        Optional<MarkovRate> chain = traffic.faithfulView(MarkovRate.class);
        if (chain.isPresent() && chain.get().states() <= 2) {
            return chain.get().states() == 2
                    ? new WorkShape(work, Kind.TWO_STATES, chain)
                    : new WorkShape(work, Kind.GAUSSIAN, Optional.empty());
        }
        Kind kind = Kind.VARIANCE_ONLY;
        if (work instanceof ChainVariance) {
            kind = Kind.CHAIN;
        } else if (traffic.faithfulView(RenewalKernel.class).isPresent()) {
            kind = Kind.ONE_TIME_SCALE;
        } else if (traffic.faithfulView(BatchMatrices.class)
                .filter(batches -> batches.phases() == 1)
                .isPresent()) {
            kind = Kind.POISSON_BATCHES;
        } else if (Double.isInfinite(traffic.parts().orElse(1))) {
            kind = Kind.GAUSSIAN;
        }
        return new WorkShape(work, kind, Optional.empty());
    }

    /** Returns the shape of a class that has a variance; another process than {@link OuProcess} states no more. */
    static WorkShape of(GaussianClass source) {
        WorkVariance work = source.work().orElseThrow();
        return work instanceof WorkShape shape ? shape : new WorkShape(work, Kind.VARIANCE_ONLY, Optional.empty());
    }

    /** Returns Var A(t) of so many copies. Beyond what was measured, windows of the longest length are independent. */
    DoubleUnaryOperator varianceOf(int count) {
        return seconds -> {
            double known = Math.min(seconds, horizon());
            return count * variance(known) * (seconds / known);
        };
    }

    /** Returns the cumulant of so many copies. Work is never negative, so an unknown shape is taken as Poisson. */
    Cumulant cumulant(int count) {
        return chain.map(two -> Cumulant.ofTwoStates(count, two))
                .orElseGet(() -> kind == Kind.GAUSSIAN
                        ? Cumulant.ofGaussian(varianceOf(count))
                        : Cumulant.ofPoisson(count * meanRate(), varianceOf(count)));
    }

    @Override
    public double meanRate() {
        return work.meanRate();
    }

    @Override
    public double peakRate() {
        return work.peakRate();
    }

    @Override
    public double variance(double seconds) {
        return work.variance(seconds);
    }

    @Override
    public double horizon() {
        return work.horizon();
    }
}
