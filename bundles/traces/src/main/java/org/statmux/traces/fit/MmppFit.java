package org.statmux.traces.fit;

import java.util.List;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.trace.FittedModel;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.numerics.trace.BinnedRate;
import org.statmux.numerics.trace.CumulativeWork;
import org.statmux.numerics.trace.VarianceTimeCurve;

/**
 * A two-state Markov-modulated Poisson process with batches. It has the trace's mean and batch sizes, follows its
 * variance over time, and has its third moment in windows as long as the correlation time.
 *
 * <p>Var A(t) = νE[B²]t + σ²t²s(ηt), for ν batches B a second, gives the variance σ² and decay η of the modulating rate (see
 * {@link VarianceTimeFit}). With p the probability of the busy state and r = √((1 − p) / p), its two values are λ + σr and
 * λ − σ / r, and its skewness is r − 1 / r. Wang (1994, chapter 1) reviews such moment matching.
 *
 * @param high the batches per second in the busy state
 * @param low the batches per second in the quiet state
 * @param leavesHigh the rate out of the busy state
 * @param leavesLow the rate out of the quiet state
 * @param batch the work in a batch
 * @param isModulated whether the trace is burstier than Poisson batches; if not, the two rates are equal
 */
record MmppFit(double high, double low, double leavesHigh, double leavesLow, Distribution batch, boolean isModulated) {
    /** Below this share of the Poisson variance, in windows of any length, modulation is not worth a state. */
    private static final double NEGLIGIBLE = 0.05;

    static MmppFit of(DescriptorFit descriptor) {
        VarianceTimeCurve measured = descriptor.measured();
        BatchStatistics batches = new BatchStatistics(measured.trace());
        double noise = batches.rate() * batches.meanSquare();
        double shortest = Math.min(descriptor.rate().bin(), 1 / batches.rate());
        VarianceTimeFit.Component rate = new VarianceTimeFit(measured, shortest, noise)
                .fit(1)
                .components()
                .get(0);
        if (2 * rate.variance() / rate.decay() < NEGLIGIBLE * noise) {
            return new MmppFit(batches.rate(), batches.rate(), 1, 1, batches.sizes(), false);
        }
        double mean = measured.meanRate();
        double deviation = Math.sqrt(rate.variance());
        double skewness = thirdMoment(measured.grid(), batches, rate) / (rate.variance() * deviation);
        // √(P(quiet) / P(busy)), which the skewness fixes, raised if need be so that the quiet rate is 0 or more.
        double root = Math.max(deviation / mean, Math.min(1e3, (skewness + Math.hypot(skewness, 2)) / 2));
        double busy = 1 / (1 + root * root);
        double size = batches.mean();
        return new MmppFit(
                (mean + deviation * root) / size,
                root == deviation / mean ? 0 : Math.max(0, mean - deviation / root) / size,
                rate.decay() * root * root * busy,
                rate.decay() * busy,
                batches.sizes(),
                true);
    }

    BatchMatrices view() {
        if (!isModulated) {
            return BatchMatrices.poisson(high, batch);
        }
        return BatchMatrices.of(
                new double[][] {{-leavesLow - low, leavesLow}, {leavesHigh, -leavesHigh - high}},
                List.of(new BatchMatrices.BatchStream(new double[][] {{low, 0}, {0, high}}, batch)));
    }

    FittedModel model() {
        Detail generator = new Detail.Sequence(List.of(
                SourceEntries.list(Dimension.NUMBER, -leavesLow, leavesLow),
                SourceEntries.list(Dimension.NUMBER, leavesHigh, -leavesHigh)));
        Detail.Group arrivals = isModulated
                ? Detail.group()
                        .with("model", "markov")
                        .with("generator", generator)
                        .with("rates", SourceEntries.list(Dimension.FREQUENCY, low, high))
                : Detail.group().with("model", "poisson").with("rate", high, Dimension.FREQUENCY);
        return new FittedModel(
                List.of(arrivals.with("batch", SourceEntries.describe(batch, Dimension.WORK))),
                isModulated
                        ? "Records at one instant are a batch; the two states follow the variance over time and the skewness."
                        : "The trace is no burstier than Poisson batches of its sizes, so one state is enough.");
    }

    /**
     * Returns the third central moment of the modulating rate. That of the work in a window t is λt E[B³] + 3 Var(Λ)
     * E[B²] / E[B] + μ₃ t³ g(ηt), for batches B, the integrated rate Λ and g(x) = 6(x - 2 + (x + 2) exp(-x)) / x³.
     */
    private static double thirdMoment(CumulativeWork grid, BatchStatistics batches, VarianceTimeFit.Component rate) {
        BinnedRate binned = BinnedRate.of(grid, Math.min(1 / rate.decay(), grid.cells() * grid.step() / 64));
        double t = binned.bin();
        double x = rate.decay() * t;
        double integrated = rate.variance() * t * t * VarianceTimeFit.shape(x);
        double ofBatches =
                batches.rate() * t * batches.meanCube() + 3 * integrated * batches.meanSquare() / batches.mean();
        double kept = x < 1e-2 ? 1 - x / 2 : 6 * (x - 2 + (x + 2) * Math.exp(-x)) / (x * x * x);
        return (binned.thirdMoment() - ofBatches / (t * t * t)) / kept;
    }
}
