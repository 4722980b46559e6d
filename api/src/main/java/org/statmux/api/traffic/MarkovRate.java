package org.statmux.api.traffic;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.internal.Chains;
import org.statmux.api.internal.Checks;
import org.statmux.api.internal.Tables;

/**
 * A rate that follows a continuous-time Markov chain. The chain is irreducible: states that are left for good are
 * dropped, as they have no part in the steady state that sources start in.
 */
public final class MarkovRate implements View {
    private final double[][] generator;
    private final double[] rates;
    private final double[] stationary;
    private final int parts;

    private MarkovRate(double[][] generator, double[] rates, int parts) {
        this.generator = generator;
        this.rates = rates;
        this.stationary = Chains.stationary(generator);
        this.parts = parts;
    }

    /**
     * Returns a source that is one chain.
     *
     * @param generator the rates per second between states, with rows that add up to 0
     * @param rates the work per second in each state
     * @throws InvalidInputException if this is no generator, or it has more than one steady state
     */
    public static MarkovRate of(double[][] generator, double[] rates) {
        return of(generator, rates, 1);
    }

    /** Returns a source that is the sum of several independent copies of the chain. */
    public static MarkovRate of(double[][] generator, double[] rates, int parts) {
        double[][] checked = Chains.generator("generator", generator);
        Checks.stateRates(rates, generator.length);
        Checks.atLeast("parts", parts, 1);
        int[] recurrent = Chains.closedClass("generator", checked);
        return new MarkovRate(Tables.select(checked, recurrent), Tables.select(rates, recurrent), parts);
    }

    /** Returns a source whose rate never changes: a chain with one state. */
    public static MarkovRate constant(double rate) {
        return of(new double[1][1], new double[] {rate});
    }

    public int states() {
        return rates.length;
    }

    public double[][] generator() {
        return Tables.copy(generator);
    }

    /** Returns the rate of one part in each state. */
    public double[] rates() {
        return rates.clone();
    }

    /** Returns the share of the time spent in each state. */
    public double[] stationary() {
        return stationary.clone();
    }

    /** Returns how many independent copies of the chain make up the source. */
    public int parts() {
        return parts;
    }

    @Override
    public double meanRate() {
        return parts * Tables.dot(stationary, rates);
    }

    @Override
    public double peakRate() {
        return parts * Arrays.stream(rates).max().orElseThrow();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MarkovRate chain
                && parts == chain.parts
                && Arrays.equals(rates, chain.rates)
                && Arrays.deepEquals(generator, chain.generator);
    }

    @Override
    public int hashCode() {
        return Objects.hash(parts, Arrays.hashCode(rates), Arrays.deepHashCode(generator));
    }
}
