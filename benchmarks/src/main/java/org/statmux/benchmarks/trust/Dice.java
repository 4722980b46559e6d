package org.statmux.benchmarks.trust;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded draws, rounded so that a scenario is easy to read. */
final class Dice {
    private static final MathContext DIGITS = new MathContext(3);

    private final SplittableRandom random;

    Dice(long seed) {
        this.random = new SplittableRandom(seed);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Returns a whole number from low to high, both included. */
    int whole(int low, int high) {
        return random.nextInt(low, high + 1);
    }

    /** Returns a number whose logarithm is uniform. */
    double between(double low, double high) {
        return rounded(low * Math.pow(high / low, random.nextDouble()));
    }

    static double rounded(double number) {
        return BigDecimal.valueOf(number).round(DIGITS).doubleValue();
    }

    double oneOf(double... values) {
        return values[random.nextInt(values.length)];
    }

    <T> T oneOf(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
