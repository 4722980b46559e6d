package org.statmux.api.distribution;

import java.util.random.RandomGenerator;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.internal.Checks;
import org.statmux.api.internal.Digits;

/** The Pareto distribution: P(X &gt; x) = (m / x)<sup>shape</sup> above m = mean · (shape - 1) / shape. */
public record Pareto(double mean, double shape) implements Distribution {
    public Pareto {
        Checks.positive("mean", mean);
        if (!(shape > 1 && Double.isFinite(shape))) {
            throw new InvalidInputException("shape", "must be above 1 for the mean to exist, not " + Digits.of(shape));
        }
    }

    @Override
    public double variance() {
        return shape > 2 ? mean * mean / (shape * (shape - 2)) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double survival(double x) {
        return x <= minimum() ? 1 : Math.pow(minimum() / x, shape);
    }

    @Override
    public double excess(double x) {
        return x <= minimum() ? mean - x : x * survival(x) / (shape - 1);
    }

    @Override
    public double sample(RandomGenerator random) {
        return minimum() * Math.exp(random.nextExponential() / shape);
    }

    @Override
    public double sampleResidual(RandomGenerator random) {
        double tail = 1 - random.nextDouble();
        return tail * shape >= 1 ? mean * (1 - tail) : minimum() * Math.pow(tail * shape, -1 / (shape - 1));
    }

    private double minimum() {
        return mean * (shape - 1) / shape;
    }
}
