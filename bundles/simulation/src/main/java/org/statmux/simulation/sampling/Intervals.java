package org.statmux.simulation.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.simulation.observer.DelayHistogram;
import org.statmux.simulation.observer.DelayHistogram.Place;
import org.statmux.simulation.observer.Tally;

/**
 * Confidence intervals from the tallies of independent lanes. They are Student's intervals for the logarithm of a
 * ratio, which suits the skew of rare events and never reaches below 0.
 */
public final class Intervals {
    private static final int LEAST_LANES = 4;
    /** A quantile's interval means nothing until the share of the work beyond it is known this well. */
    private static final double TAIL_ERROR = 0.5;

    /** The half-width of the logarithm of a value that was seen about seven times. */
    private static final double FEW_SIGHTINGS = 0.75;

    private static final Map<Integer, Double> STUDENT = new ConcurrentHashMap<>();

    private Intervals() {}

    /**
     * Returns the estimate.
     *
     * @param unseenShare the upper limit of the probability of an event that was never seen; NaN if there is none
     * @param unseenSize the queue during such an event
     */
    public static Estimate of(RatioEstimator estimator, List<Tally> lanes, double unseenShare, double unseenSize) {
        List<Tally> tallies = lanes.stream()
                .filter(tally -> tally.get(Tally.TIME) > 0)
                .map(estimator::partOf)
                .toList();
        double[] below = tallies.stream()
                .mapToDouble(tally -> tally.get(estimator.denominator()))
                .toArray();
        double[] above = tallies.stream()
                .mapToDouble(tally -> tally.get(estimator.numerator()))
                .toArray();
        if (tallies.size() < LEAST_LANES || sum(below) == 0) {
            return new Estimate.Unknown(Estimate.ONE_SIGHTING);
        }
        if (estimator.quantile().isPresent()) {
            return quantile(estimator, tallies, below, unseenShare);
        }
        double value = sum(above) / sum(below) * estimator.scale();
        double unseen = Math.min(1, unseenShare) * (estimator.isProbability() ? 1 : unseenSize * estimator.scale());
        if (value < Point.SMALLEST) {
            return Double.isFinite(unseen) ? new Estimate.Unseen(unseen) : new Estimate.Unknown(Estimate.ONE_SIGHTING);
        }
        // Lanes that all agree do not make a value certain: what they never saw may have been otherwise.
        double spread = Math.max(logHalfWidth(above, below), Double.isNaN(unseenShare) ? 0 : Math.min(1, unseenShare));
        double most = estimator.isProbability() ? 1 : Double.POSITIVE_INFINITY;
        double low = Math.min(most, value) * Math.exp(-spread);
        double high = Math.min(most, value * Math.exp(spread));
        value = Math.min(most, value);
        double error = (high - low) / (2 * value);
        // The first few sightings of an event may all be brief, so they rule out no more than none would.
        if (spread > FEW_SIGHTINGS && Double.isFinite(unseen)) {
            high = Math.min(most, Math.max(high, value + unseen));
        }
        return new Estimate.Interval(value, low, high, error);
    }

    /** Returns the half-width of the 95% interval of the logarithm of a ratio of sums over the lanes. */
    static double logHalfWidth(double[] above, double[] below) {
        int lanes = above.length;
        double totalAbove = sum(above);
        double totalBelow = sum(below);
        double squares = 0;
        for (int lane = 0; lane < lanes; lane++) {
            double residual = above[lane] / totalAbove - below[lane] / totalBelow;
            squares += residual * residual;
        }
        double student =
                STUDENT.computeIfAbsent(lanes, n -> new TDistribution(null, n - 1).inverseCumulativeProbability(0.975));
        return student * Math.sqrt(squares * lanes / (lanes - 1));
    }

    /** Carries the interval of the share of the work beyond the quantile over to the delay (Woodruff 1952). */
    private static Estimate quantile(RatioEstimator estimator, List<Tally> tallies, double[] work, double unseenShare) {
        List<DelayHistogram.Bin> bins =
                DelayHistogram.merge(tallies.stream().map(Tally::delays).toList());
        if (bins.isEmpty()) {
            return new Estimate.Unknown(Estimate.ONE_SIGHTING);
        }
        double beyond = (1 - estimator.quantile().orElseThrow()) * sum(work);
        Place middle = Place.of(bins, beyond);
        // The longest delay seen is no quantile while longer ones may have been missed.
        boolean isAtTheTop =
                middle.bin() == 0 && bins.get(0).greatest() >= estimator.level() * (1 - DelayHistogram.WIDTH);
        if (middle.bin() == 0 && !isAtTheTop && !(unseenShare * sum(work) < beyond)) {
            return new Estimate.Unknown(Estimate.ONE_SIGHTING);
        }
        double spreadFrom = logHalfWidth(workFrom(tallies, bins.get(middle.bin())), work);
        if (spreadFrom > TAIL_ERROR) {
            return new Estimate.Unknown(spreadFrom);
        }
        double spreadAbove = middle.bin() == 0 ? 0 : logHalfWidth(workFrom(tallies, bins.get(middle.bin() - 1)), work);
        Place low = Place.of(bins, beyond * Math.exp(spreadFrom));
        Place high = Place.of(bins, beyond * Math.exp(-spreadAbove));
        double least = bins.get(low.bin()).least();
        double greatest = Math.max(
                isAtTheTop ? estimator.level() : 0, bins.get(high.bin()).greatest());
        // More sampling cannot narrow a bin, so neighbouring bins count as no error.
        double width = low.bin() - high.bin() <= 1 ? high.delay() - low.delay() : greatest - least;
        double base =
                estimator.measures(Metric.JITTER) ? bins.get(bins.size() - 1).least() : 0;
        double error = greatest == base ? 0 : width / Math.max(2 * (middle.delay() - base), greatest - base);
        double scale = estimator.scale();
        return new Estimate.Interval(
                (middle.delay() - base) * scale, (least - base) * scale, (greatest - base) * scale, error);
    }

    private static double[] workFrom(List<Tally> tallies, DelayHistogram.Bin bin) {
        return tallies.stream()
                .mapToDouble(tally -> tally.delays().workFrom(bin))
                .toArray();
    }

    private static double sum(double[] parts) {
        return Arrays.stream(parts).sum();
    }
}
