package org.statmux.api.traffic;

import java.util.Optional;

/** Var A(t) for the views that give it in closed form. */
final class WorkVariances {
    private record OfMoments(RateMoments moments) implements WorkVariance {
        @Override
        public double meanRate() {
            return moments.meanRate();
        }

        @Override
        public double variance(double seconds) {
            double x = moments.decay() * seconds;
            // 2(x - 1 + exp(-x)) / x², by its series where the terms cancel.
            double shape = x < 1e-3 ? 1 - x / 3 * (1 - x / 4 * (1 - x / 5)) : 2 * (x + Math.expm1(-x)) / (x * x);
            return moments.variance() * seconds * seconds * shape;
        }
    }

    private record OfPoisson(double meanRate, double variancePerSecond) implements WorkVariance {
        @Override
        public double variance(double seconds) {
            return variancePerSecond * seconds;
        }
    }

    private WorkVariances() {}

    static Optional<WorkVariance> ofMoments(RateMoments moments) {
        boolean hasTimeScale = moments.decay() > 0 && Double.isFinite(moments.decay());
        return hasTimeScale ? Optional.of(new OfMoments(moments)) : Optional.empty();
    }

    static boolean isOfMoments(WorkVariance work) {
        return work instanceof OfMoments;
    }

    static Optional<WorkVariance> ofPoisson(BatchMatrices batches) {
        double perSecond = batches.streams().stream()
                .mapToDouble(s -> batches.batchRate(s)
                        * (s.size().variance() + s.size().mean() * s.size().mean()))
                .sum();
        return batches.phases() == 1 && Double.isFinite(perSecond)
                ? Optional.of(new OfPoisson(batches.meanRate(), perSecond))
                : Optional.empty();
    }
}
