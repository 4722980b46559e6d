package org.statmux.api.traffic;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Poisson streams of batches: Λ(θ, t) = t·Σ rate·(E exp(θ·size) - 1).
 *
 * @param rates the batches per second of each stream
 * @param sizes their sizes
 * @param excess the {@link #jumpExcess}
 */
record PoissonCumulant(List<Double> rates, List<SizeTransform> sizes, double meanRate, DoubleUnaryOperator excess)
        implements Cumulant {
    static PoissonCumulant of(BatchMatrices batches) {
        List<BatchMatrices.BatchStream> streams = batches.streams().stream()
                .filter(stream -> batches.batchRate(stream) > 0)
                .toList();
        return new PoissonCumulant(
                streams.stream().map(batches::batchRate).toList(),
                streams.stream().map(stream -> SizeTransform.of(stream.size())).toList(),
                batches.meanRate(),
                Cumulants.excess(batches));
    }

    @Override
    public double jumpRate() {
        return meanRate;
    }

    @Override
    public double jumpExcess(double size) {
        return excess.applyAsDouble(size);
    }

    @Override
    public boolean hasHeavyJumps() {
        return sizes.stream().anyMatch(SizeTransform::isHeavy);
    }

    @Override
    public Tilted at(double tilt, double seconds) {
        double value = 0;
        double mean = 0;
        double variance = 0;
        for (int k = 0; k < sizes.size(); k++) {
            SizeTransform.Value size = sizes.get(k).at(tilt);
            double batches = rates.get(k) * seconds;
            value += batches * size.lessOne();
            mean += batches * size.first();
            variance += batches * size.second();
        }
        return new Tilted(value, mean, variance);
    }

    @Override
    public Edge last(double tilt, double seconds, double part) {
        Tilted own = at(tilt, part);
        return new Edge(own.mean(), own.variance(), own.variance());
    }
}
