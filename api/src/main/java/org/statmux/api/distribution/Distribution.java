package org.statmux.api.distribution;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The distribution of a quantity X that is never negative and has a finite mean.
 *
 * <p>The set is open: a scenario's lognormal and Weibull distributions, and those of plug-ins, are known only through
 * this interface. Code that treats some of this package's records specially needs a general case too. Implementations
 * are immutable values with {@code equals}.
 */
@ConsumerType
public interface Distribution {
    double mean();

    /** Returns the variance, which may be infinite. */
    double variance();

    /** Returns the squared coefficient of variation: variance / mean². */
    default double scv() {
        return variance() / (mean() * mean());
    }

    /** Returns P(X &gt; x) for x ≥ 0, computed directly so that small values keep their digits. */
    double survival(double x);

    /** Returns E[max(X - x, 0)] for x ≥ 0: the integral of {@link #survival} beyond x. */
    double excess(double x);

    /** Returns the greatest value that X can take. */
    default double maximum() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the distribution as the time to leave a Markov chain, if it is exactly one. */
    default Optional<PhaseType> phaseType() {
        return Optional.empty();
    }

    double sample(RandomGenerator random);

    /** Samples what is left of the period that covers a random instant: P(left &gt; x) = excess(x) / mean. */
    default double sampleResidual(RandomGenerator random) {
        double target = (1 - random.nextDouble()) * mean();
        double low = 0;
        double high = mean();
        while (high < Double.MAX_VALUE / 2 && excess(high) > target) {
            low = high;
            high *= 2;
        }
        for (int halving = 0; halving < 50; halving++) {
            double middle = (low + high) / 2;
            if (excess(middle) > target) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
