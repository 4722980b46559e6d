package org.statmux.api.distribution;

import java.util.random.RandomGenerator;
import org.statmux.api.internal.Checks;

/** The geometric distribution on 1, 2, …: P(X &gt; k) = (1 - 1 / mean)<sup>k</sup>. */
public record Geometric(double mean) implements Distribution {
    public Geometric {
        Checks.atLeast("mean", mean, 1);
    }

    @Override
    public double variance() {
        return mean * (mean - 1);
    }

    @Override
    public double survival(double x) {
        return x < 1 ? 1 : Math.exp(Math.floor(x) * Math.log1p(-1 / mean));
    }

    @Override
    public double excess(double x) {
        return survival(x) * (mean - (x - Math.floor(x)));
    }

    @Override
    public double maximum() {
        return mean == 1 ? 1 : Double.POSITIVE_INFINITY;
    }

    @Override
    public double sample(RandomGenerator random) {
        return 1 + Math.floor(random.nextExponential() / -Math.log1p(-1 / mean));
    }
}
