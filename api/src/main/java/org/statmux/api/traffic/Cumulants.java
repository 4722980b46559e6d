package org.statmux.api.traffic;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The cumulant that follows from each of the other views. */
final class Cumulants {
    private record Constant(double meanRate) implements Cumulant {
        @Override
        public Tilted at(double tilt, double seconds) {
            return new Tilted(tilt * meanRate * seconds, meanRate * seconds, 0);
        }

        @Override
        public double peakRate() {
            return meanRate;
        }
    }

    private Cumulants() {}

    static Optional<Cumulant> ofOnOff(OnOffPeriods source) {
        if (!source.isExponential()) {
            return Optional.empty();
        }
        return Optional.of(new TwoStateCumulant(
                0,
                source.peak(),
                1 / source.offPeriod().mean(),
                1 / source.onPeriod().mean(),
                source.parts()));
    }

    static Cumulant ofKernel(RenewalKernel kernel) {
        if (kernel.peakRate() <= kernel.meanRate() * (1 + 1e-14)) {
            return new Constant(kernel.meanRate());
        }
        KernelChain phases = KernelChain.of(kernel);
        AdditiveChain chain = phases.chain();
        if (chain.states() == 2) {
            int high = chain.rate(1) > chain.rate(0) ? 1 : 0;
            int low = 1 - high;
            return new TwoStateCumulant(
                    chain.rate(low),
                    chain.rate(high) - chain.rate(low),
                    chain.leavingRate(low),
                    chain.leavingRate(high),
                    kernel.parts());
        }
        Optional<String> standIn = phases.isExact()
                ? Optional.empty()
                : Optional.of("has periods that are not of phase type, so a series of exponential stages with the same"
                        + " mean and tail stands in for them");
        boolean alternates = kernel.states() == 2 && kernel.transition(0, 0) == 0 && kernel.transition(1, 1) == 0;
        return new ChainCumulant(
                chain,
                kernel.parts(),
                kernel.peakRate(),
                alternates || chain.isReversible(),
                size -> 0,
                phases.horizon(),
                standIn);
    }

    static Cumulant ofBatches(BatchMatrices batches) {
        if (batches.phases() == 1) {
            return PoissonCumulant.of(batches);
        }
        AdditiveChain chain = AdditiveChain.of(batches);
        return new ChainCumulant(
                chain,
                1,
                Double.POSITIVE_INFINITY,
                chain.isReversible(),
                excess(batches),
                Double.POSITIVE_INFINITY,
                Optional.empty());
    }

    static DoubleUnaryOperator excess(BatchMatrices batches) {
        return size -> batches.streams().stream()
                .mapToDouble(stream -> batches.batchRate(stream) * stream.size().excess(size))
                .sum();
    }

    /** Rate moments describe a Gaussian rate; any other variance leaves open how the work is distributed. */
    static Cumulant ofVariance(WorkVariance work) {
        return new GaussianCumulant(
                work,
                WorkVariances.isOfMoments(work)
                        ? Optional.empty()
                        : Optional.of("is known only by its variance, so Gaussian work stands in for it"));
    }

    static Optional<Cumulant> ofConstant(RateMoments moments) {
        return moments.variance() == 0 ? Optional.of(new Constant(moments.meanRate())) : Optional.empty();
    }
}
