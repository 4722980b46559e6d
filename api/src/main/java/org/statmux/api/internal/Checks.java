package org.statmux.api.internal;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.statmux.api.input.InvalidInputException;

/** Argument checks whose messages are fit for users. */
public final class Checks {
    /** How far typed probabilities and rates may be from adding up, relative to their size. */
    public static final double SUM_TOLERANCE = 1e-5;

    private static final Pattern IDENTIFIER = Pattern.compile("[a-z][a-z0-9-]*");

    private Checks() {}

    public static void identifier(String name) {
        if (!IDENTIFIER.matcher(name).matches()) {
            throw new IllegalArgumentException("'" + name + "' must be lower-case letters, digits and hyphens");
        }
    }

    public static void positive(String key, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException(key, "must be above 0 and finite, not " + Digits.of(value));
        }
    }

    public static void notNegative(String key, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InvalidInputException(key, "must be 0 or more and finite, not " + Digits.of(value));
        }
    }

    public static void atLeast(String key, double value, double least) {
        if (!(value >= least && Double.isFinite(value))) {
            throw new InvalidInputException(key, "must be " + Digits.of(least) + " or more, not " + Digits.of(value));
        }
    }

    /** Checks that there is a rate, 0 or more, for each state. */
    public static void stateRates(double[] rates, int states) {
        if (rates.length != states) {
            throw new InvalidInputException("rates", "has " + rates.length + " entries for " + states + " states");
        }
        for (double rate : rates) {
            notNegative("rates", rate);
        }
    }

    public static void square(String key, double[][] matrix, int size) {
        if (size == 0 || matrix.length != size) {
            String needed = size == 0 ? "at least 1" : Integer.toString(size);
            throw new InvalidInputException(key, "has " + matrix.length + " rows, but needs " + needed);
        }
        for (int i = 0; i < size; i++) {
            if (matrix[i].length != size) {
                throw new InvalidInputException(
                        key,
                        "must be square, but row " + (i + 1) + " of " + size + " has " + matrix[i].length + " entries");
            }
        }
    }

    /** Returns the probabilities scaled to add up to exactly one; {@code subject} starts the error's sentence. */
    public static double[] normalised(String key, String subject, double[] probabilities) {
        double sum = 0;
        for (double probability : probabilities) {
            notNegative(key, probability);
            sum += probability;
        }
        if (Math.abs(sum - 1) > SUM_TOLERANCE) {
            throw new InvalidInputException(key, subject + " up to " + Digits.of(sum) + ", not 1");
        }
        double total = sum;
        return Arrays.stream(probabilities).map(p -> p / total).toArray();
    }
}
