package org.statmux.saddlepoint;

import java.util.List;
import org.statmux.api.Progress;
import org.statmux.api.model.CumulantTraffic;
import org.statmux.api.model.CumulantTraffic.CumulantClass;
import org.statmux.api.traffic.Cumulant;
import org.statmux.api.traffic.Cumulant.Tilted;

/**
 * The net input W(t) = A(t) - C·t of a window, or its mirror image C·t - A(t), whichever drifts downwards. The first
 * drives the queue, and the second the free room of an overloaded buffer.
 */
final class NetInput {
    /** A window in which no rate changes, in seconds. */
    static final double INSTANT = 1e-18;

    /** A tilt of so many standard deviations leaves only the extreme of a bounded rate. */
    private static final double EXTREME = 1e4;

    private final CumulantTraffic traffic;
    private final double capacity;
    private final int sign;
    private final Progress progress;
    private final double drift;
    private final double steepest;
    private final double[] batchSizes;
    private final double jump;
    private final boolean isReversible;
    private final boolean isMeasured;

    private NetInput(CumulantTraffic traffic, double capacity, int sign, Progress progress) {
        this.traffic = traffic;
        this.capacity = capacity;
        this.sign = sign;
        this.progress = progress;
        double mean = traffic.meanRate();
        this.drift = Math.abs(capacity - mean);
        this.steepest = sign > 0 ? traffic.peakRate() - capacity : capacity - lowestRate();
        double squares = 0;
        boolean reversible = true;
        boolean measured = false;
        this.batchSizes = new double[traffic.classes().size()];
        for (int k = 0; k < batchSizes.length; k++) {
            CumulantClass sources = traffic.classes().get(k);
            Cumulant one = sources.cumulant();
            batchSizes[k] = one.jumpRate() > 0 ? one.variance(INSTANT) / (one.meanRate() * INSTANT) : 0;
            squares += sources.meanRate() * batchSizes[k];
            reversible &= one.isReversible();
            measured |= one.jumpRate() > 0 && Double.isFinite(one.horizon());
        }
        this.jump = squares / mean;
        this.isReversible = reversible;
        this.isMeasured = measured;
    }

    static NetInput ofQueue(CumulantTraffic traffic, double capacity, Progress progress) {
        return new NetInput(traffic, capacity, 1, progress);
    }

    static NetInput ofRoom(CumulantTraffic traffic, double capacity, Progress progress) {
        return new NetInput(traffic, capacity, -1, progress);
    }

    private double lowestRate() {
        double lowest = 0;
        for (CumulantClass sources : traffic.classes()) {
            Cumulant one = sources.cumulant();
            if (one.isGaussian()) {
                return Double.NEGATIVE_INFINITY;
            }
            if (one.jumpRate() == 0) {
                double spread = Math.sqrt(one.variance(INSTANT));
                lowest += sources.count()
                        * one.at(spread > 0 ? -EXTREME / spread : 0, INSTANT).mean()
                        / INSTANT;
            }
        }
        return lowest;
    }

    /** Returns the net input of some of the classes, beside a constant rate. */
    NetInput of(List<CumulantClass> some, double constant) {
        // At a load of 1 the constant may be the whole capacity, and a rounding error more.
        return new NetInput(
                new CumulantTraffic(some, traffic.isInCells()), Math.max(0, capacity - constant), sign, progress);
    }

    List<CumulantClass> classes() {
        return traffic.classes();
    }

    double meanRate() {
        return traffic.meanRate();
    }

    /** Returns the rate of loss with no buffer, if all work comes in batches. */
    double mostLost() {
        return sign > 0 ? meanRate() : capacity;
    }

    double jumpRate() {
        return traffic.jumpRate();
    }

    double capacity() {
        return capacity;
    }

    /** Returns 1 for the queue, and -1 for the free room. */
    int sign() {
        return sign;
    }

    /** Returns how fast it falls on average. */
    double drift() {
        return drift;
    }

    /** Returns how fast it can rise; may be infinite. */
    double steepest() {
        return steepest;
    }

    /** Returns the mean size of the batch in which a unit of work arrives; 0 for fluids. */
    double jump() {
        return jump;
    }

    /** Returns the same for one class. */
    double batchSize(int index) {
        return batchSizes[index];
    }

    boolean isReversible() {
        return isReversible;
    }

    /** Returns log E exp(θ·W(t)) and its derivatives. */
    Tilted at(double tilt, double seconds) {
        progress.checkCancelled();
        double value = 0;
        double mean = 0;
        double variance = 0;
        for (CumulantClass sources : traffic.classes()) {
            Tilted one = sources.cumulant().at(sign * tilt, seconds);
            value += sources.count() * one.value();
            mean += sources.count() * one.mean();
            variance += sources.count() * one.variance();
        }
        double served = capacity * seconds;
        return new Tilted(value - sign * tilt * served, sign * (mean - served), variance);
    }

    /**
     * Returns the true density over the saddlepoint's, which spreads a batch over windows that are too short to hold one.
     * With exponential sizes and n = mean² / variance of their tilted work, that ratio goes as 10·n<sup>3/2</sup>.
     */
    double sparseness(Saddlepoint point, double level) {
        if (jump == 0 || sign < 0 || !point.isReached()) {
            return 1;
        }
        double mean = 0;
        double variance = 0;
        for (int k = 0; k < batchSizes.length; k++) {
            if (batchSizes[k] > 0) {
                CumulantClass sources = traffic.classes().get(k);
                Tilted one = sources.cumulant().at(point.tilt(), point.seconds());
                mean += sources.count() * one.mean();
                variance += sources.count() * one.variance();
            }
        }
        // Below a batch's size those windows stand for the single batches that pass the level, and are kept.
        double batches = mean * mean / variance + Math.pow(jump / (level + jump), 4);
        double ratio = 1 / Math.sqrt(1 + 0.01 / (batches * batches * batches));
        return Double.isNaN(ratio) ? 1 : Math.pow(ratio, Math.min(1, variance / point.variance()));
    }

    /** Returns log P(W rises at its steepest throughout a window), or -∞ if a cumulant cannot be tilted that far. */
    double logSteepest(double seconds) {
        double tilt = EXTREME * EXTREME / ((capacity + steepest) * seconds);
        double value = at(tilt, seconds).value();
        return Double.isFinite(value) ? value - tilt * steepest * seconds : Double.NEGATIVE_INFINITY;
    }

    /** Returns whether some class was measured, in windows of 2ⁿ seconds. */
    boolean isMeasured() {
        return isMeasured;
    }
}
