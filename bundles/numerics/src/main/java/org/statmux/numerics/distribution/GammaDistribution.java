package org.statmux.numerics.distribution;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.input.InvalidInputException;

/**
 * The gamma distribution: P(X &gt; x) = Q(shape, x · shape / mean), where Q is the regularised upper incomplete gamma
 * function. Its scv is 1 / shape.
 */
public record GammaDistribution(double mean, double shape) implements Distribution {
    /** Below it most samples leave the range of a double; above the other, the time is as good as fixed. */
    private static final double LEAST_SHAPE = 0.02;

    private static final double GREATEST_SHAPE = 1e6;

    public GammaDistribution {
        if (!(shape >= LEAST_SHAPE && shape <= GREATEST_SHAPE)) {
            throw new InvalidInputException("shape", "must be from 0.02 to 1e6, which is an scv from 1e-6 to 50");
        }
    }

    /** Returns the distribution, as an exponential or an Erlang one where it is that. */
    public static Distribution of(double mean, double shape) {
        double stages = Math.rint(shape);
        if (Math.abs(shape - stages) > 1e-12 * shape || stages > Erlang.MAX_STAGES) {
            return new GammaDistribution(mean, shape);
        }
        return stages == 1 ? new Exponential(mean) : new Erlang(mean, (int) stages);
    }

    @Override
    public double variance() {
        return mean * mean / shape;
    }

    @Override
    public double survival(double x) {
        return tail(shape, x);
    }

    @Override
    public double excess(double x) {
        double beyond = survival(x);
        return beyond == 0 ? 0 : Math.max(0, mean * tail(shape + 1, x) - x * beyond);
    }

    @Override
    public double sample(RandomGenerator random) {
        return standard(shape, random) * mean / shape;
    }

    @Override
    public double sampleResidual(RandomGenerator random) {
        // The period that covers a random instant is gamma too, with a shape greater by one.
        return random.nextDouble() * standard(shape + 1, random) * mean / shape;
    }

    private double tail(double order, double x) {
        double scaled = x * shape / mean;
        return scaled > 2 * order + 3000 ? 0 : Gamma.regularizedGammaQ(order, scaled);
    }

    /** Samples with a scale of 1, by rejection from the cube of a normal variate. */
    private static double standard(double shape, RandomGenerator random) {
        if (shape < 1) {
            return standard(shape + 1, random) * Math.exp(-random.nextExponential() / shape);
        }
        double mode = shape - 1.0 / 3;
        while (true) {
            double normal = random.nextGaussian();
            double cube = Math.pow(1 + normal / Math.sqrt(9 * mode), 3);
            if (cube > 0 && -random.nextExponential() < normal * normal / 2 + mode * (1 - cube + Math.log(cube))) {
                return mode * cube;
            }
        }
    }
}
