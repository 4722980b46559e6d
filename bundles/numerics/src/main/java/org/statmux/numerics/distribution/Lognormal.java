package org.statmux.numerics.distribution;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Erf;
import org.statmux.api.distribution.Distribution;

/** The lognormal distribution: ln X is normal with variance σ² = ln(1 + scv) and mean ln(mean) - σ² / 2. */
public record Lognormal(double mean, double scv) implements Distribution {
    @Override
    public double variance() {
        return scv * mean * mean;
    }

    @Override
    public double survival(double x) {
        return normalTail(standardised(x));
    }

    @Override
    public double excess(double x) {
        double z = standardised(x);
        return Math.max(0, mean * normalTail(z - sigma()) - x * normalTail(z));
    }

    @Override
    public double sample(RandomGenerator random) {
        double sigma = sigma();
        return mean * Math.exp(sigma * (random.nextGaussian() - sigma / 2));
    }

    @Override
    public double sampleResidual(RandomGenerator random) {
        // The period that covers a random instant is lognormal too, larger by the factor 1 + scv.
        return random.nextDouble() * (1 + scv) * sample(random);
    }

    private double sigma() {
        return Math.sqrt(Math.log1p(scv));
    }

    private double standardised(double x) {
        return Math.log(x / mean) / sigma() + sigma() / 2;
    }

    private static double normalTail(double z) {
        return Erf.erfc(z / Math.sqrt(2)) / 2;
    }
}
