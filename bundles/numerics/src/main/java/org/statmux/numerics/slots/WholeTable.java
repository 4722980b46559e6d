package org.statmux.numerics.slots;

import java.util.Arrays;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** A distribution on a finite set of whole numbers. */
final class WholeTable implements WholeDistribution {
    private final long[] values;
    private final double[] probabilities;
    private final double[] atLeast;
    private final double[] excessAt;

    /** Takes the probability of each value; none is 0. */
    WholeTable(SortedMap<Long, Double> masses) {
        values = masses.keySet().stream().mapToLong(value -> value).toArray();
        probabilities = masses.values().stream().mapToDouble(mass -> mass).toArray();
        atLeast = probabilities.clone();
        excessAt = new double[values.length];
        for (int i = values.length - 2; i >= 0; i--) {
            atLeast[i] += atLeast[i + 1];
            excessAt[i] = excessAt[i + 1] + atLeast[i + 1] * (values[i + 1] - values[i]);
        }
        atLeast[0] = 1;
    }

    @Override
    public double mean() {
        return excess(0);
    }

    @Override
    public double probability(long k) {
        int found = Arrays.binarySearch(values, k);
        return found < 0 ? 0 : probabilities[found];
    }

    @Override
    public double survival(long k) {
        return k >= maximum() ? 0 : atLeast[firstAbove(k)];
    }

    @Override
    public double excess(long k) {
        int next = firstAbove(k);
        return k >= maximum() ? 0 : excessAt[next] + atLeast[next] * (values[next] - k);
    }

    @Override
    public long maximum() {
        return values[values.length - 1];
    }

    private int firstAbove(long k) {
        int found = Arrays.binarySearch(values, k);
        return found < 0 ? -found - 1 : found + 1;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WholeTable table
                && Arrays.equals(values, table.values)
                && Arrays.equals(probabilities, table.probabilities);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(values) + Arrays.hashCode(probabilities);
    }
}
