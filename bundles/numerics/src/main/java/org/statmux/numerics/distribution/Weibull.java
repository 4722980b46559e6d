package org.statmux.numerics.distribution;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.InvalidInputException;

/** The Weibull distribution: P(X &gt; x) = exp(-(x / scale)<sup>shape</sup>), with mean = scale · Γ(1 + 1 / shape). */
public record Weibull(double mean, double shape, double scale) implements Distribution {
    /** Below this shape the scale and the variance leave the range of a double. */
    private static final double LEAST_SHAPE = 0.02;

    public static Weibull of(double mean, double shape) {
        if (shape < LEAST_SHAPE) {
            throw new InvalidInputException("shape", "must be " + LEAST_SHAPE + " or more");
        }
        return new Weibull(mean, shape, mean * Math.exp(-Gamma.logGamma(1 + 1 / shape)));
    }

    @Override
    public double variance() {
        return mean * mean * Math.expm1(Gamma.logGamma(1 + 2 / shape) - 2 * Gamma.logGamma(1 + 1 / shape));
    }

    @Override
    public double survival(double x) {
        return Math.exp(-Math.pow(x / scale, shape));
    }

    @Override
    public double excess(double x) {
        double hazard = Math.pow(x / scale, shape);
        if (hazard < 1e-17) {
            return mean - x;
        }
        return hazard > 2000 ? 0 : mean * Gamma.regularizedGammaQ(1 / shape, hazard);
    }

    @Override
    public double sample(RandomGenerator random) {
        return scale * Math.pow(random.nextExponential(), 1 / shape);
    }
}
