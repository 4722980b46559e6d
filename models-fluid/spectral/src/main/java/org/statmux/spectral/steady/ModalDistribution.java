package org.statmux.spectral.steady;

/**
 * P(Q &gt; x) as modes that fade from each end of the buffer.
 *
 * @param offeredRate the mean rate of the sources
 */
record ModalDistribution(
        Exponentials fromEmpty, Exponentials fromFull, double buffer, double lostRate, double offeredRate)
        implements QueueDistribution {
    static ModalDistribution unbounded(Exponentials modes, double offeredRate) {
        return new ModalDistribution(modes, Exponentials.NONE, Double.POSITIVE_INFINITY, 0, offeredRate);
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
