package org.statmux.api.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.internal.Chains;
import org.statmux.api.internal.Checks;
import org.statmux.api.internal.Tables;

/**
 * A rate that follows a semi-Markov process: on entering a state it draws the next state, and then how long it stays
 * from that transition's distribution. A state may follow itself. States that are left for good are dropped. With a
 * single state the rate is constant and the sojourns mean nothing.
 */
public final class RenewalKernel implements View {
    private final double[][] transitions;
    private final List<List<Distribution>> sojourns;
    private final double[] rates;
    private final double[] visits;
    private final int parts;

    private RenewalKernel(double[][] transitions, List<List<Distribution>> sojourns, double[] rates, int parts) {
        this.transitions = transitions;
        this.sojourns = sojourns;
        this.rates = rates;
        this.visits = Chains.stationary(transitions);
        this.parts = parts;
    }

    /**
     * Returns the source.
     *
     * @param transitions the probability of each next state, with rows that add up to 1
     * @param sojourns for each state, either one distribution or one for each next state; that of an impossible
     *     transition is ignored
     * @param rates the work per second of one part in each state
     * @param parts how many independent copies of the process make up the source
     * @throws InvalidInputException if the sizes differ, a row does not add up, or there are several steady states
     */
    public static RenewalKernel of(
            double[][] transitions, List<List<Distribution>> sojourns, double[] rates, int parts) {
        int states = transitions.length;
        Checks.square("transitions", transitions, states);
        Checks.stateRates(rates, states);
        Checks.atLeast("parts", parts, 1);
        double[][] checked = new double[states][];
        Arrays.setAll(checked, i -> Checks.normalised("transitions", "row " + (i + 1) + " adds", transitions[i]));
        checkSojourns(checked, sojourns);
        int[] recurrent = Chains.closedClass("transitions", checked);
        List<List<Distribution>> kept = Arrays.stream(recurrent)
                .mapToObj(i -> Arrays.stream(recurrent)
                        .mapToObj(j -> entry(sojourns, i, j))
                        .toList())
                .toList();
        return new RenewalKernel(Tables.select(checked, recurrent), kept, Tables.select(rates, recurrent), parts);
    }

    private static void checkSojourns(double[][] transitions, List<List<Distribution>> sojourns) {
        int states = transitions.length;
        if (sojourns.size() != states || sojourns.stream().anyMatch(row -> row.size() != 1 && row.size() != states)) {
            throw new InvalidInputException(
                    "sojourns",
                    "needs a distribution for each of the " + states + " states, or a row of " + states + " for each");
        }
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                if (transitions[i][j] > 0 && !(entry(sojourns, i, j).mean() > 0)) {
                    throw new InvalidInputException(
                            "sojourns",
                            "the stay in state " + (i + 1) + " before state " + (j + 1) + " must be above 0");
                }
            }
        }
    }

    private static Distribution entry(List<List<Distribution>> sojourns, int from, int to) {
        List<Distribution> row = sojourns.get(from);
        return row.get(row.size() == 1 ? 0 : to);
    }

    public int states() {
        return rates.length;
    }

    /** Returns the probability that state {@code from} is followed by state {@code to}. */
    public double transition(int from, int to) {
        return transitions[from][to];
    }

    public double[][] transitions() {
        return Tables.copy(transitions);
    }

    /** Returns the distribution of the stay in {@code from} when {@code to} follows. */
    public Distribution sojourn(int from, int to) {
        return sojourns.get(from).get(to);
    }

    /** Returns the distribution of the stay in a state, if it does not depend on the state that follows. */
    public Optional<Distribution> sojourn(int state) {
        List<Distribution> distinct = IntStream.range(0, states())
                .filter(to -> transitions[state][to] > 0)
                .mapToObj(to -> sojourn(state, to))
                .distinct()
                .toList();
        return distinct.size() == 1 ? Optional.of(distinct.get(0)) : Optional.empty();
    }

    public double meanSojourn(int state) {
        return IntStream.range(0, states())
                .mapToDouble(to -> transitions[state][to] * sojourn(state, to).mean())
                .sum();
    }

    /** Returns the rate of one part in each state. */
    public double[] rates() {
        return rates.clone();
    }

    /** Returns the share of all visits that go to each state. */
    public double[] visits() {
        return visits.clone();
    }

    /** Returns the share of the time spent in each state. */
    public double[] stationary() {
        double[] time = IntStream.range(0, states())
                .mapToDouble(i -> visits[i] * meanSojourn(i))
                .toArray();
        double total = Arrays.stream(time).sum();
        return Arrays.stream(time).map(t -> t / total).toArray();
    }

    /** Returns how many independent copies of the process make up the source. */
    public int parts() {
        return parts;
    }

    @Override
    public double meanRate() {
        return parts * Tables.dot(stationary(), rates);
    }

    @Override
    public double peakRate() {
        return parts * Arrays.stream(rates).max().orElseThrow();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RenewalKernel kernel
                && parts == kernel.parts
                && Arrays.equals(rates, kernel.rates)
                && Arrays.deepEquals(transitions, kernel.transitions)
                && sojourns.equals(kernel.sojourns);
    }

    @Override
    public int hashCode() {
        return Objects.hash(parts, Arrays.hashCode(rates), Arrays.deepHashCode(transitions), sojourns);
    }
}
