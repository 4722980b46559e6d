package org.statmux.simulation.backward;

import java.util.Arrays;
import java.util.List;
import org.statmux.numerics.linear.Matrices;
import org.statmux.simulation.traffic.Multinomial;

/** The rate of independent copies at one instant, whose states can be weighed by exp(θ · rate). */
final class RateLaw {
    /** A θ is sought to about a thousandth, between exp(-RANGE) and exp(RANGE). */
    private static final int HALVINGS = 17;

    private static final double RANGE = 60;

    final long copies;
    final double[] rates;
    /** The greatest rate of one copy. */
    final double peak;

    private final double[] weights;

    /** Takes the states' chances up to a factor. */
    RateLaw(long copies, double[] weights, double[] rates) {
        this.copies = copies;
        this.weights = weights;
        this.rates = rates;
        this.peak = Arrays.stream(rates).max().orElseThrow();
    }

    /** Returns the least θ, 0 or more, that raises the mean of a sum to this, or as near as it can come. */
    static double tiltTo(List<RateLaw> laws, double mean) {
        double reachable = Math.min(
                mean,
                (1 - 1e-9)
                        * laws.stream()
                                .mapToDouble(law -> law.copies * law.peak)
                                .sum());
        double low = -RANGE;
        double high = RANGE;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            double sum = 0;
            for (RateLaw law : laws) {
                double[] tilted = law.weights(Math.exp(middle));
                sum += law.copies * Matrices.dot(tilted, law.rates) / Matrices.sum(tilted);
            }
            low = sum >= reachable ? low : middle;
            high = sum >= reachable ? middle : high;
        }
        return low == -RANGE ? 0 : Math.exp(high);
    }

    Multinomial tilted(double theta) {
        return new Multinomial(copies, weights(theta));
    }

    /** Returns log E exp(θ · the rate of all the copies). */
    double cumulant(double theta) {
        return copies * (theta * peak + Math.log(Matrices.sum(weights(theta)) / Matrices.sum(weights)));
    }

    /** Over exp(θ · peak), so that none overflows. */
    private double[] weights(double theta) {
        double[] tilted = new double[weights.length];
        for (int state = 0; state < tilted.length; state++) {
            tilted[state] = weights[state] * Math.exp(theta * (rates[state] - peak));
        }
        return tilted;
    }
}
