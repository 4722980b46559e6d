package org.statmux.traces.fit;

import java.util.List;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.traces.measure.BinnedRate;
import org.statmux.traces.measure.MeasuredVariance;
import org.statmux.traces.measure.WorkGrid;

/**
 * A two-state Markov-modulated Poisson process with batches. It has the trace's mean and batch sizes, follows its
 * variance over time, and has its third moment in windows as long as the correlation time.
 *
 * @param high the batches per second in the busy state
 * @param low the batches per second in the quiet state
 * @param leavesHigh the rate out of the busy state
 * @param leavesLow the rate out of the quiet state
 * @param batch the work in a batch
 * @param isModulated whether the trace is burstier than Poisson batches; if not, the two rates are equal
 */
public record MmppFit(
        double high, double low, double leavesHigh, double leavesLow, Distribution batch, boolean isModulated)
        implements FittedModel {
    /** Below this share of the Poisson variance, in windows of any length, modulation is not worth a state. */
    private static final double NEGLIGIBLE = 0.05;

    public static MmppFit of(MeasuredVariance measured, DescriptorFit descriptor) {
        Batches batches = new Batches(measured.trace());
        double noise = batches.rate() * batches.meanSquare();
        double shortest = Math.min(descriptor.rate().bin(), 1 / batches.rate());
        VarianceFit.Component rate =
                new VarianceFit(measured, shortest, noise).fit(1).components().get(0);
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

    public BatchMatrices view() {
        if (!isModulated) {
            return BatchMatrices.poisson(high, batch);
        }
        return BatchMatrices.of(
                new double[][] {{-leavesLow - low, leavesLow}, {leavesHigh, -leavesHigh - high}},
                List.of(new BatchMatrices.BatchStream(new double[][] {{low, 0}, {0, high}}, batch)));
    }

    @Override
    public List<Detail.Group> entries() {
        Detail generator = new Detail.Sequence(List.of(
                Distributions.list(Dimension.NUMBER, -leavesLow, leavesLow),
                Distributions.list(Dimension.NUMBER, leavesHigh, -leavesHigh)));
        Detail.Group arrivals = isModulated
                ? Detail.group()
                        .with("model", "markov")
                        .with("generator", generator)
                        .with("rates", Distributions.list(Dimension.FREQUENCY, low, high))
                : Detail.group().with("model", "poisson").with("rate", high, Dimension.FREQUENCY);
        return List.of(arrivals.with("batch", Distributions.describe(batch, Dimension.WORK)));
    }

    @Override
    public String method() {
        return isModulated
                ? "Records at one instant are a batch; the two states follow the variance over time and the skewness."
                : "The trace is no burstier than Poisson batches of its sizes, so one state is enough.";
    }

    /**
     * Returns the third central moment of the modulating rate. That of the work in a window t is λt E[B³] + 3 Var(Λ)
     * E[B²] / E[B] + μ₃ t³ g(ηt), for batches B, the integrated rate Λ and g(x) = 6(x - 2 + (x + 2) exp(-x)) / x³.
     */
    private static double thirdMoment(WorkGrid grid, Batches batches, VarianceFit.Component rate) {
        BinnedRate binned = BinnedRate.of(grid, Math.min(1 / rate.decay(), grid.cells() * grid.step() / 64));
        double t = binned.bin();
        double x = rate.decay() * t;
        double integrated = rate.variance() * t * t * VarianceFit.shape(x);
        double ofBatches =
                batches.rate() * t * batches.meanCube() + 3 * integrated * batches.meanSquare() / batches.mean();
        double kept = x < 1e-2 ? 1 - x / 2 : 6 * (x - 2 + (x + 2) * Math.exp(-x)) / (x * x * x);
        return (binned.thirdMoment() - ofBatches / (t * t * t)) / kept;
    }
}
