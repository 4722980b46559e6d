package org.statmux.simulation.rare;

import java.util.LinkedHashMap;
import java.util.Map;
import org.statmux.api.distribution.Distribution;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.observer.Tally;
import org.statmux.simulation.sampling.Estimate;
import org.statmux.simulation.sampling.RatioEstimator;

/**
 * The way to a level by one large batch. No tilt can make it common in a class that seldom sends sizes without a bound,
 * since near its limit a tilt only stretches them. The runs of other classes may meanwhile look precise.
 */
final class LoneBatches {
    private static final double LEAST_SIGHTINGS = 50;
    /** A part of a value below this share of its interval's half-width may go unseen. */
    private static final double NEGLIGIBLE = 0.25;

    private LoneBatches() {}

    /** Returns the runs that it takes to see each such way that matters to an estimate. */
    static double runsNeeded(
            Exponents exponents, Exponents.Profile profile, RatioEstimator estimator, Estimate.Interval estimate) {
        Map<Distribution, Double> rates = new LinkedHashMap<>();
        exponents.chains.forEach(
                chain -> chain.batchRates().forEach((size, rate) -> rates.merge(size, rate, Double::sum)));
        double level = profile.level;
        double share = estimator.point().quantile().isPresent()
                ? 1 - estimator.point().quantile().getAsDouble()
                : estimate.value();
        double time = share * (estimator.denominator() == Tally.TIME ? 1 : exponents.setting.loadOf(estimator));
        double theta = exponents.tilt(profile.tilts[profile.likeliest]).theta;
        // The batch may land on work that is already there.
        double logHelp = Math.max(0, theta * level - profile.least());
        double needed = 0;
        for (Map.Entry<Distribution, Double> stream : rates.entrySet()) {
            Distribution size = stream.getKey();
            double logTime = Math.log(stream.getValue() * size.excess(level));
            if (logTime + logHelp > Math.log(NEGLIGIBLE * estimate.error() * time)) {
                double favoured = Double.isFinite(size.maximum()) ? size.maximum() : level;
                needed = Math.max(needed, LEAST_SIGHTINGS * Math.exp(-logTime - theta * favoured));
            }
        }
        return needed;
    }
}
