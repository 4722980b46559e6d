package org.statmux.api.traffic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.internal.Chains;
import org.statmux.api.internal.Tables;

/** The mean, variance and time scale of a semi-Markov rate. */
final class Moments {
    /** Below this share of its terms, the long-run variance of the work is rounding and the source is periodic. */
    private static final double PERIODIC = 1e-24;

    private Moments() {}

    static RateMoments of(RenewalKernel kernel) {
        double[] rates = kernel.rates();
        if (Arrays.stream(rates).distinct().count() == 1) {
            return new RateMoments(kernel.parts() * rates[0], 0, 1);
        }
        double[] stationary = kernel.stationary();
        // Each deviation from its own differences, which stay accurate when the rate is nearly always the same.
        double[] deviations = Arrays.stream(rates)
                .map(rate -> Tables.dot(
                        stationary,
                        Arrays.stream(rates).map(other -> rate - other).toArray()))
                .toArray();
        double variance =
                Tables.dot(stationary, Arrays.stream(deviations).map(d -> d * d).toArray());
        double decay = 2 * variance / workVariancePerSecond(kernel, deviations);
        return new RateMoments(kernel.meanRate(), kernel.parts() * variance, decay);
    }

    /** The limit of Var A(t) / t, twice the integral of the autocovariance, as a sum of squared martingale steps. */
    private static double workVariancePerSecond(RenewalKernel kernel, double[] deviations) {
        int states = kernel.states();
        double[] meanSojourns =
                IntStream.range(0, states).mapToDouble(kernel::meanSojourn).toArray();
        double[] surplus = IntStream.range(0, states)
                .mapToDouble(i -> deviations[i] * meanSojourns[i])
                .toArray();
        double[] potential = Chains.potential(kernel.transitions(), surplus);
        double[] visits = kernel.visits();
        double sum = 0;
        double scale = 0;
        for (int i = 0; i < states; i++) {
            scale += visits[i] * surplus[i] * surplus[i];
            for (int j = 0; j < states; j++) {
                if (kernel.transition(i, j) > 0) {
                    Distribution sojourn = kernel.sojourn(i, j);
                    double step = deviations[i] * sojourn.mean() + potential[j] - potential[i];
                    double spread = deviations[i] == 0 ? 0 : deviations[i] * deviations[i] * sojourn.variance();
                    sum += visits[i] * kernel.transition(i, j) * (spread + step * step);
                }
            }
        }
        return sum < PERIODIC * scale ? 0 : sum / Tables.dot(visits, meanSojourns);
    }
}
