package org.statmux.simulation.rare;

import java.util.Arrays;
import org.statmux.api.queue.Metric;
import org.statmux.numerics.slots.WholeDistribution;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.sampling.Gauge;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.traffic.Inflow;

/**
 * An upper bound on overflow that needs no sample. The queue is above a level only if the work in some window exceeded
 * its service by that much, so the sum of Chernoff's bounds over the windows is one.
 */
final class UnionBound {
    /** In the steady state the windows go on for ever; those beyond one that adds this little, as a logarithm, are left out. */
    private static final double LOG_NEGLIGIBLE = -40;

    private UnionBound() {}

    /** Returns the bound on a value; infinite if there is none. */
    static double of(Gauge gauge, Exponents exponents) {
        Setting setting = exponents.setting;
        double buffer = setting.station().buffer();
        if (!isExactlyTilted(exponents)) {
            return Double.POSITIVE_INFINITY;
        } else if (gauge.measures(Metric.OVERFLOW)) {
            return reaching(gauge.level(), gauge, exponents);
        } else if (gauge.measures(Metric.FULL)) {
            return reaching(setting.station().countsCells() ? buffer - 1 : buffer, gauge, exponents);
        } else if (gauge.measures(Metric.LOSS)
                && setting.isFluid()
                && gauge.point().time().isEmpty()) {
            return reaching(buffer, gauge, exponents) * (setting.sum(Inflow::peakLoad) - 1) / setting.load();
        }
        return Double.POSITIVE_INFINITY;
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

    private static double reaching(double level, Gauge gauge, Exponents exponents) {
        Exponents.Profile profile = exponents.coveringProfile(level);
        int last = exponents.grid.last();
        if (gauge.point().time().isEmpty() && profile.least() - profile.exponents[last] > LOG_NEGLIGIBLE) {
            return Double.POSITIVE_INFINITY;
        }
        return Arrays.stream(profile.exponents, 1, last + 1)
                .map(exponent -> Math.exp(-exponent))
                .sum();
    }
}
