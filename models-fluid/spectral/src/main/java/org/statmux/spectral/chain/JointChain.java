package org.statmux.spectral.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.numerics.markov.LumpedChain;
import org.statmux.spectral.chain.FluidQueue.Group;

/** The joint chain of all sources, with each state's total rate and its drift. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record JointChain(FluidQueue queue, LumpedChain lumped, double[] rates, double[] drifts) {
    private static final double SAME_DRIFT = 1e-13;

    /** Joins the sources, each of which moves by this generator: its own, or that of its reverse in time. */
    public static JointChain of(FluidQueue queue, Function<MarkovRate, double[][]> generator) {
        List<MarkovRate> chains = queue.groups().stream().map(Group::chain).toList();
        LumpedChain lumped = new LumpedChain(
                chains.stream().map(generator).toList(),
                queue.groups().stream().mapToInt(group -> (int) group.copies()).toArray());
        double[] rates = lumped.totals(chains.stream().map(MarkovRate::rates).toList());
        Arrays.setAll(rates, state -> rates[state] + queue.constantRate());
        return new JointChain(
                queue,
                lumped,
                rates,
                Arrays.stream(rates).map(queue.link()::drift).toArray());
    }

    public int[] statesWithDrift(DoublePredicate test) {
        return IntStream.range(0, drifts.length)
                .filter(i -> test.test(drifts[i]))
                .toArray();
    }

    /** Returns the states in sets that share a drift, but for rounding. */
    public List<List<Integer>> statesByDrift() {
        List<List<Integer>> sets = new ArrayList<>();
        double current = Double.NEGATIVE_INFINITY;
        List<Integer> rising = IntStream.range(0, drifts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(state -> drifts[state]))
                .toList();
        for (int state : rising) {
            if (drifts[state] - current > SAME_DRIFT * Math.abs(drifts[state])) {
                current = drifts[state];
                sets.add(new ArrayList<>());
            }
            sets.get(sets.size() - 1).add(state);
        }
        return sets;
    }
}
