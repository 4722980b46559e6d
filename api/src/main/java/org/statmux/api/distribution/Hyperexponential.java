package org.statmux.api.distribution;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.statmux.api.internal.Checks;

/**
 * Two exponential branches with balanced means: the branch of weight w = (1 ± √((scv - 1) / (scv + 1))) / 2 has mean
 * {@code mean} / (2w).
 */
public record Hyperexponential(double mean, double scv) implements Distribution {
    public Hyperexponential {
        Checks.positive("mean", mean);
        Checks.atLeast("scv", scv, 1);
    }

    @Override
    public double variance() {
        return scv * mean * mean;
    }

    @Override
    public double survival(double x) {
        double rare = rareWeight();
        return rare * Math.exp(-x * rate(rare)) + (1 - rare) * Math.exp(-x * rate(1 - rare));
    }

    @Override
    public double excess(double x) {
        double rare = rareWeight();
        return mean / 2 * (Math.exp(-x * rate(rare)) + Math.exp(-x * rate(1 - rare)));
    }

    @Override
    public Optional<PhaseType> phaseType() {
        double rare = rareWeight();
        return Optional.of(new PhaseType(
                new double[] {1 - rare, rare}, new double[2][2], new double[] {rate(1 - rare), rate(rare)}));
    }

    @Override
    public double sample(RandomGenerator random) {
        return sampleBranch(random.nextDouble() < rareWeight(), random);
    }

    @Override
    public double sampleResidual(RandomGenerator random) {
        return sampleBranch(random.nextBoolean(), random);
    }

    private double sampleBranch(boolean rare, RandomGenerator random) {
        return random.nextExponential() / rate(rare ? rareWeight() : 1 - rareWeight());
    }

    private double rareWeight() {
        // (1 - √y) / 2 without the subtraction, which cancels at a large scv.
        return 1 / ((scv + 1) * (1 + Math.sqrt((scv - 1) / (scv + 1))));
    }

    private double rate(double weight) {
        return 2 * weight / mean;
    }
}
