package org.statmux.api.traffic;

import org.statmux.api.internal.Checks;

/**
 * A rate known by its first two moments and its time scale: the traffic descriptor of Lee and Mark (1997).
 *
 * @param meanRate the mean, Λ
 * @param variance the variance, Σ²; if 0, the decay means nothing
 * @param decay η, the variance over the integral of the autocovariance (their eq. 20), per second. It is 0 if the
 *     periods have infinite variance, and infinite if the source is strictly periodic.
 */
public record RateMoments(double meanRate, double variance, double decay) implements View {
    public RateMoments {
        Checks.notNegative("mean", meanRate);
        Checks.notNegative("variance", variance);
        if (decay != Double.POSITIVE_INFINITY) {
            Checks.notNegative("decay", decay);
        }
    }

    @Override
    public double peakRate() {
        return variance == 0 ? meanRate : Double.POSITIVE_INFINITY;
    }
}
