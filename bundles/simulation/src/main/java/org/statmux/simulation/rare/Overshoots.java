package org.statmux.simulation.rare;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.statmux.api.distribution.Distribution;
import org.statmux.simulation.chernoff.Exponents;

/**
 * The ways to a level in which a fixed batch passes it by so much that another class may send less. The tilt that wakes
 * a very rare batch can hold that class at its peak, and then no run takes them.
 */
final class Overshoots {
    /** Such a way holds so much of the value that a few sightings of it widen the interval. */
    private static final double LEAST_SIGHTINGS = 10;
    /** Where θ times the overshoot is below this, the fewest runs that count are enough. */
    private static final double SLIGHT = 5;

    private Overshoots() {}

    /** Returns the runs that it takes to see each class send less by another's overshoot. */
    static double runsNeeded(Exponents exponents, Exponents.Profile profile) {
        double logRarity = 0;
        for (int chain = 0; chain < exponents.chains.size(); chain++) {
            double overshoot = largestBesides(exponents, chain) - (exponents.setting.isSlotted() ? 1 : 0);
            // Chernoff's exponent favours batches that come at once, though they may as well be that far apart.
            double longest = exponents.grid.length(profile.likeliest) + overshoot;
            int window = profile.likeliest;
            while (window < exponents.grid.last() && exponents.grid.length(window + 1) <= longest) {
                window++;
            }
            logRarity = Math.max(logRarity, logRarity(exponents, chain, profile.tilts[window], window, overshoot));
        }
        return LEAST_SIGHTINGS * Math.exp(logRarity);
    }

    private static double largestBesides(Exponents exponents, int chain) {
        return IntStream.range(0, exponents.chains.size())
                .filter(other -> other != chain)
                .mapToObj(exponents.chains::get)
                .flatMap(other -> other.sizes().stream())
                .mapToDouble(Distribution::maximum)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /** Chernoff's exponent, under a tilt, for a class to bring so much less than its tilted mean, or its own mean. */
    private static double logRarity(Exponents exponents, int chain, int index, int window, double less) {
        Exponents.Tilt tilt = exponents.tilt(index);
        if (index == 0 || tilt.theta * less < SLIGHT) {
            return 0;
        }
        IntToDoubleFunction cumulantAt = at -> exponents.preferences(at, chain, window).cumulants[window];
        double cumulant = cumulantAt.applyAsDouble(index);
        Exponents.Tilt next = exponents.tilt(index - 1);
        double mean = (cumulant - cumulantAt.applyAsDouble(index - 1)) / (tilt.theta - next.theta);
        double ownMean = exponents.setting.inflows().get(chain).load() * exponents.grid.length(window);
        double work = Math.max(mean - less, ownMean);
        double greatest = 0;
        int stride = exponents.thetasPerOctave / 2;
        for (int lower = index - stride; lower >= 0; lower -= stride) {
            Exponents.Tilt weaker = exponents.tilt(lower);
            double exponent = cumulant - cumulantAt.applyAsDouble(lower) - (tilt.theta - weaker.theta) * work;
            if (exponent < greatest + 0.01) {
                break;
            }
            greatest = exponent;
        }
        return greatest;
    }
}
