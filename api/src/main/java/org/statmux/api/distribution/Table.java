package org.statmux.api.distribution;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.internal.Checks;
import org.statmux.api.internal.Tables;

/** A distribution on a finite set of values, kept in rising order and without those of probability 0. */
public final class Table implements Distribution {
    private final double[] values;
    private final double[] probabilities;
    private final double[] cumulative;
    private final double mean;

    private Table(double[] values, double[] probabilities) {
        this.values = values;
        this.probabilities = probabilities;
        this.cumulative = probabilities.clone();
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
        this.mean = Tables.dot(values, probabilities);
    }

    /**
     * Returns the distribution that takes each value with its probability.
     *
     * @throws InvalidInputException if the lists differ in length or the probabilities do not add up to 1
     */
    public static Table of(double[] values, double[] probabilities) {
        if (values.length != probabilities.length) {
            throw new InvalidInputException(
                    "probabilities", "has " + probabilities.length + " entries for " + values.length + " values");
        }
        double[] normalised = Checks.normalised("probabilities", "they add", probabilities);
        Map<Double, Double> merged = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            Checks.notNegative("values", values[i]);
            if (normalised[i] > 0) {
                merged.merge(values[i], normalised[i], Double::sum);
            }
        }
        return new Table(
                merged.keySet().stream().mapToDouble(v -> v).toArray(),
                merged.values().stream().mapToDouble(p -> p).toArray());
    }

    public double[] values() {
        return values.clone();
    }

    public double[] probabilities() {
        return probabilities.clone();
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return expectation(value -> (value - mean) * (value - mean));
    }

    @Override
    public double survival(double x) {
        return Math.min(1, expectation(value -> value > x ? 1 : 0));
    }

    @Override
    public double excess(double x) {
        return expectation(value -> Math.max(value - x, 0));
    }

    @Override
    public double maximum() {
        return values[values.length - 1];
    }

    @Override
    public double sample(RandomGenerator random) {
        int found = Arrays.binarySearch(cumulative, random.nextDouble());
        return values[Math.min(found < 0 ? -found - 1 : found + 1, values.length - 1)];
    }

    private double expectation(DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += probabilities[i] * function.applyAsDouble(values[i]);
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Table table
                && Arrays.equals(values, table.values)
                && Arrays.equals(probabilities, table.probabilities);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(values) + Arrays.hashCode(probabilities);
    }

    @Override
    public String toString() {
        return "Table[values=" + Arrays.toString(values) + ", probabilities=" + Arrays.toString(probabilities) + "]";
    }
}
