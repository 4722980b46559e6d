package org.statmux.api.distribution;

import java.util.random.RandomGenerator;
import org.statmux.api.internal.Checks;

/** A quantity that always equals its mean. */
public record Deterministic(double mean) implements Distribution {
    public Deterministic {
        Checks.notNegative("mean", mean);
    }

    @Override
    public double variance() {
        return 0;
    }

    @Override
    public double survival(double x) {
        return x < mean ? 1 : 0;
    }

    @Override
    public double excess(double x) {
        return Math.max(mean - x, 0);
    }

    @Override
    public double maximum() {
        return mean;
    }

    @Override
    public double sample(RandomGenerator random) {
        return mean;
    }

    @Override
    public double sampleResidual(RandomGenerator random) {
        return mean * random.nextDouble();
    }
}
