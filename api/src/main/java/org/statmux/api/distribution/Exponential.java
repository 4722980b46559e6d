package org.statmux.api.distribution;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.statmux.api.internal.Checks;

/** The exponential distribution: P(X &gt; x) = exp(-x / mean). */
public record Exponential(double mean) implements Distribution {
    public Exponential {
        Checks.positive("mean", mean);
    }

    @Override
    public double variance() {
        return mean * mean;
    }

    @Override
    public double survival(double x) {
        return Math.exp(-x / mean);
    }

    @Override
    public double excess(double x) {
        return mean * survival(x);
    }

    @Override
    public Optional<PhaseType> phaseType() {
        return new Erlang(mean, 1).phaseType();
    }

    @Override
    public double sample(RandomGenerator random) {
        return mean * random.nextExponential();
    }

    @Override
    public double sampleResidual(RandomGenerator random) {
        return sample(random);
    }
}
