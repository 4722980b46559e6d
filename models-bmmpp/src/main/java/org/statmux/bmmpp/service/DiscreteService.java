package org.statmux.bmmpp.service;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.bmmpp.counts.CountDistribution;
import org.statmux.numerics.complex.Complex;

/** A service time with one value v, or one of a few: P(N &gt; j) = Σ p_v·P(Poisson(rate·v) &gt; j). */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DiscreteService(double[] values, double[] probabilities) implements ServiceTime {
    private static final int MOST_SUMS = 2000;

    @Override
    public double countEvents(double rate, double[] beyond) {
        double excess = 0;
        for (int v = 0; v < values.length; v++) {
            CappedCount events = CountDistribution.poisson(rate * values[v]).capped(beyond.length);
            for (int j = 0; j < beyond.length; j++) {
                beyond[j] += probabilities[v] * events.atLeast(j + 1);
            }
            excess += probabilities[v] * events.excess(beyond.length);
        }
        return excess;
    }

    /**
     * Returns the distribution of a sum of services, by its values.
     *
     * @param weights the probability that there are 1, 2, … services; it must not rise
     * @param negligible a probability that may be left out, as may all but the first two thousand or so values
     */
    public Map<Double, Double> sums(double[] weights, double negligible) {
        Map<Double, Double> all = new HashMap<>();
        Map<Double, Double> sums = Map.of(0.0, 1.0);
        for (int n = 0;
                n < weights.length && !sums.isEmpty() && all.size() + (sums.size() - 1.0) * values.length <= MOST_SUMS;
                n++) {
            double weight = weights[n];
            Map<Double, Double> longer = new HashMap<>();
            sums.forEach((sum, probability) -> {
                for (int v = 0; v < values.length; v++) {
                    longer.merge(sum + rounded(values[v]), probability * probabilities[v], Double::sum);
                }
            });
            longer.values().removeIf(probability -> weight * probability <= negligible);
            longer.forEach((sum, probability) -> all.merge(sum, weight * probability, Double::sum));
            sums = longer;
        }
        return all;
    }

    /** Sums of such values are exact, so they do not depend on the order of their terms. */
    private static double rounded(double value) {
        return Math.rint(value * 0x1p42) / 0x1p42;
    }

    @Override
    public double growth(double s) {
        return IntStream.range(0, values.length)
                .filter(v -> values[v] > 0)
                .mapToDouble(v -> probabilities[v] * Math.expm1(s * values[v]))
                .sum();
    }

    @Override
    public Complex[] shortfalls(double damping, double spacing, int count) {
        Complex[] shortfalls = new Complex[count];
        for (int k = 0; k < count; k++) {
            shortfalls[k] = Complex.ZERO;
            for (int v = 0; v < values.length; v++) {
                Complex exponent = new Complex(damping, k * spacing).times(-values[v]);
                shortfalls[k] = shortfalls[k].minus(exponent.expm1().times(probabilities[v]));
            }
        }
        return shortfalls;
    }
}
