package org.statmux.api.distribution;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.internal.Checks;

/** The sum of {@code stages} exponential times, each with mean {@code mean / stages}. */
public record Erlang(double mean, int stages) implements Distribution {
    /** The most stages allowed; so many are as good as a deterministic time. */
    public static final int MAX_STAGES = 1000;

    public Erlang {
        Checks.positive("mean", mean);
        if (stages < 1 || stages > MAX_STAGES) {
            throw new InvalidInputException("stages", "must be from 1 to " + MAX_STAGES + ", not " + stages);
        }
    }

    @Override
    public double variance() {
        return mean * mean / stages;
    }

    @Override
    public double survival(double x) {
        return Math.min(1, expectation(x, left -> 1));
    }

    @Override
    public double excess(double x) {
        return expectation(x, left -> left * mean / stages);
    }

    /** Averages a function of the number of stages left at x, with Poisson weights taken from their logarithms. */
    private double expectation(double x, DoubleUnaryOperator ofStagesLeft) {
        double expectedDone = x * stages / mean;
        double logWeight = -expectedDone;
        double sum = 0;
        for (int done = 0; done < stages && logWeight > Double.NEGATIVE_INFINITY; done++) {
            sum += Math.exp(logWeight) * ofStagesLeft.applyAsDouble(stages - done);
            logWeight += Math.log(expectedDone / (done + 1));
        }
        return sum;
    }

    @Override
    public Optional<PhaseType> phaseType() {
        double[] initial = new double[stages];
        double[][] moves = new double[stages][stages];
        double[] exits = new double[stages];
        initial[0] = 1;
        for (int stage = 0; stage + 1 < stages; stage++) {
            moves[stage][stage + 1] = stages / mean;
        }
        exits[stages - 1] = stages / mean;
        return Optional.of(new PhaseType(initial, moves, exits));
    }

    @Override
    public double sample(RandomGenerator random) {
        return sampleStages(stages, random);
    }

    @Override
    public double sampleResidual(RandomGenerator random) {
        return sampleStages(1 + random.nextInt(stages), random);
    }

    private double sampleStages(int count, RandomGenerator random) {
        double sum = 0;
        for (int stage = 0; stage < count; stage++) {
            sum += random.nextExponential();
        }
        return sum * mean / stages;
    }
}
