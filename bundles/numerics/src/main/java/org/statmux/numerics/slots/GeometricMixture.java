package org.statmux.numerics.slots;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A choice among geometric distributions on 1, 2, …. */
record GeometricMixture(List<Branch> branches) implements WholeDistribution {
    record Branch(double weight, double mean) {
        double survival(long k) {
            return k == 0 ? weight : weight * Math.exp(k * Math.log1p(-1 / mean));
        }
    }

    static GeometricMixture single(double mean) {
        return new GeometricMixture(List.of(new Branch(1, mean)));
    }

    @Override
    public double mean() {
        return excess(0);
    }

    @Override
    public double probability(long k) {
        return k == 0 ? 0 : sum(branch -> branch.survival(k - 1) / branch.mean());
    }

    @Override
    public double survival(long k) {
        return k == 0 ? 1 : sum(branch -> branch.survival(k));
    }

    @Override
    public double excess(long k) {
        return sum(branch -> branch.survival(k) * branch.mean());
    }

    @Override
    public long maximum() {
        return survival(1) == 0 ? 1 : Long.MAX_VALUE;
    }

    @Override
    public boolean isMemoryless() {
        return branches.size() == 1;
    }

    private double sum(ToDoubleFunction<Branch> term) {
        double sum = 0;
        for (Branch branch : branches) {
            sum += term.applyAsDouble(branch);
        }
        return sum;
    }
}
