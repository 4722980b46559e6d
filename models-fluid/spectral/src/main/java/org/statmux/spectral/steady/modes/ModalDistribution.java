package org.statmux.spectral.steady.modes;

import org.statmux.spectral.steady.queue.QueueDistribution;

/**
 * P(Q &gt; x) = Σ a_k·exp(−θ_k·x) + Σ c_k·exp(−η_k·(B − x)): modes that fade from each end of a buffer B.
 *
 * @param offeredRate the mean rate of the sources
 */
record ModalDistribution(
        ExponentialSum fromEmpty, ExponentialSum fromFull, double buffer, double lostRate, double offeredRate)
        implements QueueDistribution {
    static ModalDistribution unbounded(ExponentialSum modes, double offeredRate) {
        return new ModalDistribution(modes, ExponentialSum.NONE, Double.POSITIVE_INFINITY, 0, offeredRate);
    }

    @Override
    public double tail(double level) {
        return fromEmpty.at(level) + fromFull.at(buffer - level);
    }

    @Override
    public double granularity(double level) {
        return Math.ulp(fromEmpty.magnitude(level) + fromFull.magnitude(buffer - level));
    }

    @Override
    public double mean() {
        return fromEmpty.integral(buffer) + fromFull.integral(buffer);
    }

    @Override
    public double carriedRate() {
        return offeredRate - lostRate;
    }
}
