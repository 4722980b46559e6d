package org.statmux.numerics.slots;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.api.distribution.Table;

/** The rules by which a quantity becomes a whole number of units. */
final class Rounding {
    /** A change of units leaves a whole number this close to itself. */
    private static final double SAME = 1e-12;

    private Rounding() {}

    static WholeDistribution toWhole(Distribution original, double unit) {
        double mean = snap(original.mean() / unit);
        if (mean >= 1 && isExponential(original, unit)) {
            return GeometricMixture.single(mean);
        }
        if (original instanceof Hyperexponential && mean >= 1) {
            // (1 - √(1 - 2 / s)) / 2 without the subtraction, which cancels at a large scv.
            double spread = original.scv() + 1 + 1 / mean;
            double rare = 1 / (spread * (1 + Math.sqrt(1 - 2 / spread)));
            if (mean >= 2 * (1 - rare)) {
                return new GeometricMixture(List.of(
                        new GeometricMixture.Branch(1 - rare, mean / (2 * (1 - rare))),
                        new GeometricMixture.Branch(rare, mean / (2 * rare))));
            }
        }
        return asTable(original)
                .<WholeDistribution>map(table -> split(table, unit))
                .orElseGet(() -> new SplitDistribution(original, unit));
    }

    /** Returns whether every value that the quantity takes is a whole number of units. */
    static boolean isWhole(Distribution original, double unit) {
        return asTable(original).stream()
                .anyMatch(table -> Arrays.stream(table.values()).allMatch(value -> snap(value / unit) % 1 == 0));
    }

    static double snap(double units) {
        double nearest = Math.rint(units);
        return Math.abs(units - nearest) <= SAME * nearest ? nearest : units;
    }

    private static boolean isExponential(Distribution original, double unit) {
        return original instanceof Exponential
                || (original instanceof Erlang erlang && erlang.stages() == 1)
                || (original instanceof Geometric && unit == 1);
    }

    private static Optional<Table> asTable(Distribution original) {
        if (original instanceof Deterministic) {
            return Optional.of(Table.of(new double[] {original.mean()}, new double[] {1}));
        }
        return original instanceof Table table ? Optional.of(table) : Optional.empty();
    }

    private static WholeTable split(Table table, double unit) {
        double[] values = table.values();
        double[] probabilities = table.probabilities();
        TreeMap<Long, Double> masses = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            double units = snap(values[i] / unit);
            double fraction = units % 1;
            masses.merge((long) units, probabilities[i] * (1 - fraction), Double::sum);
            if (fraction > 0) {
                masses.merge((long) units + 1, probabilities[i] * fraction, Double::sum);
            }
        }
        return new WholeTable(masses);
    }
}
