package org.statmux.bmmpp.counts;

import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.queue.Point;
import org.statmux.numerics.slots.WholeDistribution;

/** The size B of a batch in whole cells, in the forms that the solvers need. Not for several threads at once. */
public final class BatchSize {
    private static final int LONGEST_TABLE = 1 << 20;
    private static final int SUMMED_TERMS = 4096;
    private static final long FARTHEST = 1L << 40;

    private final Distribution stated;
    private final WholeDistribution whole;
    private double @Nullable [] logSurvival;

    public BatchSize(Distribution stated) {
        this.stated = stated;
        this.whole = WholeDistribution.ofBatch(stated);
    }

    public WholeDistribution cells() {
        return whole;
    }

    /** Returns whether the stated size is a whole number already. */
    public boolean isWhole() {
        return WholeDistribution.isWhole(stated);
    }

    public boolean isOneCell() {
        return whole.maximum() == 1 && whole.mean() == 1;
    }

    public boolean isGeometric() {
        return whole.isMemoryless() && whole.mean() > 1;
    }

    public boolean isHeavy() {
        return TailLength.isHeavy(stated);
    }

    /** Returns the cells that all but a rounding error of the batches do not exceed. */
    public double bulkReach() {
        return (double) whole.reach(TailLength.BULK, FARTHEST);
    }

    /** Returns the size of the longest batches that the queue's far tail depends on. */
    public double tailReach() {
        return isHeavy() ? (double) whole.reach(Point.SMALLEST, FARTHEST) : bulkReach();
    }

    /** Returns the cells of a trial that brings one batch with some probability, and else nothing. */
    public CappedCount inTrial(double probability, int cap) {
        double[] series = series(k -> probability * whole.probability(k), 1, cap);
        series[cap] = cap == 0 ? probability : probability * whole.survival(cap - 1L);
        series[cap + 1] = probability * whole.excess(cap);
        series[0] += 1 - probability;
        return capped(series, 1);
    }

    /** Returns the cells of a batch after its first; empty batches are left out of the mass. */
    public CappedCount afterFirst(int cap) {
        double[] series = series(k -> whole.probability(k + 1), 0, cap);
        series[cap] = whole.survival(cap);
        series[cap + 1] = whole.excess(cap + 1L);
        return capped(series, 0);
    }

    /** Returns, for each k from 1 to below the cap, the probability that a batch has a k-th cell. */
    public CappedCount places(int cap) {
        return capped(series(k -> k == 0 ? 0 : whole.survival(k - 1), 1, cap), 1);
    }

    private double[] series(LongToDoubleFunction term, int head, int cap) {
        double[] series = new double[cap + 2];
        double ratio = ratio();
        for (int k = 0; k < cap && k <= whole.maximum(); k++) {
            series[k] = ratio > 0 && k > head ? ratio * series[k - 1] : term.applyAsDouble(k);
            if (ratio > 0 && k > head && series[k] < Double.MIN_NORMAL) {
                break;
            }
        }
        return series;
    }

    private CappedCount capped(double[] series, int head) {
        return isGeometric() ? new CappedCount(series, head, ratio()) : CappedCount.of(series);
    }

    private double ratio() {
        return isGeometric() ? (whole.mean() - 1) / whole.mean() : 0;
    }

    /** Returns E[exp(θB)] - 1, which may be infinite, for a size that is not {@link #isHeavy heavy}. */
    public double growth(double theta) {
        double perCell = Math.expm1(theta);
        if (whole.isMemoryless()) {
            return perCell * whole.mean() / Math.max(0, 1 - (whole.mean() - 1) * perCell);
        }
        double[] logs = logSurvival();
        double sum = 0;
        double term = 0;
        for (int k = 0; k < logs.length; k++) {
            term = Math.exp(theta * k + logs[k]);
            sum += term;
        }
        double logRatio = theta + logRatioBeyondTable();
        return logRatio >= 0 ? Double.POSITIVE_INFINITY : perCell * (sum + term / Math.expm1(-logRatio));
    }

    /** Returns about E[B²], which may be infinite, without the work of {@link #pairs}. */
    public double roughSquare() {
        return stated.variance() + stated.mean() * Math.max(1, stated.mean());
    }

    /** Returns E[B(B - 1)], which may be infinite. */
    public double pairs() {
        if (whole.isMemoryless()) {
            return 2 * whole.mean() * (whole.mean() - 1);
        }
        double square = stated.variance() + stated.mean() * stated.mean();
        if (isHeavy()) {
            return Double.isFinite(square) ? square - stated.mean() + roundingVariance() : square;
        }
        double[] logs = logSurvival();
        if (logs.length == LONGEST_TABLE) {
            return square - stated.mean();
        }
        return 2
                * IntStream.range(1, logs.length)
                        .mapToDouble(k -> k * Math.exp(logs[k]))
                        .sum();
    }

    /** What splitting between neighbouring whole numbers adds to the variance; far out, the fraction is uniform. */
    private double roundingVariance() {
        double[] sum = {stated.survival(SUMMED_TERMS) / 6};
        for (int k = 0; k < SUMMED_TERMS; k++) {
            int floor = k;
            new Quadrature(stated, 1, (x, weight, survival) -> sum[0] += weight * survival * (1 - 2 * (x - floor)))
                    .over(k, k + 1.0);
        }
        return sum[0];
    }

    private double[] logSurvival() {
        if (logSurvival == null) {
            int length = (int) whole.reach(1e-280, LONGEST_TABLE);
            logSurvival = IntStream.range(0, length)
                    .mapToDouble(k -> Math.log(whole.survival(k)))
                    .toArray();
        }
        return logSurvival;
    }

    /** Takes the tail beyond the table as geometric, which it is for a mixture of geometrics. */
    private double logRatioBeyondTable() {
        long end = logSurvival().length;
        return end == 0 || end >= whole.maximum()
                ? Double.NEGATIVE_INFINITY
                : Math.log1p(-Math.min(1, whole.survival(end - 1) / whole.excess(end - 1)));
    }
}
