package org.statmux.simulation.chernoff;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.statmux.api.queue.Metric;
import org.statmux.numerics.slots.WholeDistribution;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.traffic.Inflow;

/**
 * An upper bound on overflow or loss that needs no sample. The queue is above a level only if the work in some window exceeded
 * its service by that much, so the sum of Chernoff's bounds over the windows is one.
 */
public final class UnionBound {
    /** In the steady state the windows go on for ever; those beyond one that adds this little, as a logarithm, are left out. */
    private static final double LOG_NEGLIGIBLE = -40;

    private UnionBound() {}

    /** Returns the bound on a value; infinite if there is none. */
    public static double of(RatioEstimator estimator, Exponents exponents) {
        Station station = exponents.setting.station();
        boolean isSteady = estimator.point().time().isEmpty();
        // A cell in service takes a whole place, however little of its work is left.
        double top = station.countsCells() ? station.buffer() - 1 : station.buffer();
        if (!isExactlyTilted(exponents)) {
            return Double.POSITIVE_INFINITY;
        } else if (estimator.measures(Metric.OVERFLOW) || estimator.measures(Metric.FULL)) {
            return sum(exponents, estimator.measures(Metric.FULL) ? top : estimator.level(), isSteady, theta -> 1);
        } else if (estimator.measures(Metric.LOSS) && isSteady && !station.dropsWhole()) {
            return loss(exponents, top) * exponents.setting.load() / exponents.setting.loadOf(estimator);
        }
        return Double.POSITIVE_INFINITY;
    }

    /**
     * What is lost in a time d is at most what an infinite buffer then holds above the top less d, and the mean of an
     * excess x is at most that of exp(θx - 1) / θ.
     */
    private static double loss(Exponents exponents, double top) {
        Exponents.Profile profile = exponents.profile(top);
        double time = exponents.setting.roundUp(1 / exponents.tilt(profile.tilts[profile.likeliest]).theta);
        return sum(exponents, top - time, true, theta -> 1 / (Math.E * theta)) / (exponents.setting.load() * time);
    }

    /** The exponents only come close for even cells, random service times and batches that are rounded. */
    private static boolean isExactlyTilted(Exponents exponents) {
        Station station = exponents.setting.station();
        return station.server() != Station.Server.RANDOM
                && exponents.setting.inflows().stream().noneMatch(Inflow::sendsEvenCells)
                && (!station.countsCells()
                        || exponents.chains.stream()
                                .flatMap(chain -> chain.sizes().stream())
                                .allMatch(WholeDistribution::isWhole));
    }

    /** Adds up the bounds on reaching a level in each window, each times a factor that depends on its θ. */
    private static double sum(Exponents exponents, double level, boolean isSteady, DoubleUnaryOperator factor) {
        Exponents.Profile profile = exponents.coveringProfile(level);
        int last = exponents.grid.last();
        if (profile.least() == 0 || (isSteady && profile.least() - profile.exponents[last] > LOG_NEGLIGIBLE)) {
            return Double.POSITIVE_INFINITY;
        }
        return IntStream.rangeClosed(1, last)
                .mapToDouble(window -> Math.exp(-profile.exponents[window])
                        * factor.applyAsDouble(exponents.tilt(profile.tilts[window]).theta))
                .sum();
    }
}
