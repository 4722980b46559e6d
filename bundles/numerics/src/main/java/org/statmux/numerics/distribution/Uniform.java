package org.statmux.numerics.distribution;

import java.util.random.RandomGenerator;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.InvalidInputException;

/** The uniform distribution from {@code least} to {@code maximum}. */
public record Uniform(double least, double maximum) implements Distribution {
    public Uniform {
        if (!(maximum > least)) {
            throw new InvalidInputException("max", "must be above min");
        }
    }

    @Override
    public double mean() {
        return least / 2 + maximum / 2;
    }

    @Override
    public double variance() {
        return width() * width() / 12;
    }

    @Override
    public double survival(double x) {
        return Math.max(0, Math.min(1, (maximum - x) / width()));
    }

    @Override
    public double excess(double x) {
        return x <= least ? mean() - x : survival(x) * Math.max(0, maximum - x) / 2;
    }

    @Override
    public double sample(RandomGenerator random) {
        return maximum - width() * random.nextDouble();
    }

    private double width() {
        return maximum - least;
    }
}
