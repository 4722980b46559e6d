package org.statmux.api.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.internal.Chains;
import org.statmux.api.internal.Checks;
import org.statmux.api.internal.Digits;
import org.statmux.api.internal.Tables;

/**
 * A Markov chain that takes one step in each slot, and the cells that each step brings. It can be any discrete-time
 * batch Markovian arrival process (Blondia and Casals): D<sub>k</sub>(i, j) is the sum, over the steps from i to j, of
 * the step's probability × P(it brings k cells). Phases that are left for good are dropped, and the others renumbered.
 */
public final class SlottedChain {
    /**
     * What a slot brings: each of some independent trials gives a batch or nothing.
     *
     * @param trials the number of trials; may be 0
     * @param probability the probability that a trial gives a batch
     * @param size the cells in a batch; a solver makes them whole
     */
    public record Batches(long trials, double probability, Distribution size) {
        /** An empty slot. */
        public static final Batches NONE = cells(0, 0);

        public Batches {
            Checks.notNegative("trials", (double) trials);
            checkProbability(probability);
        }

        /** Returns a binomial number of single cells. */
        public static Batches cells(long trials, double probability) {
            return new Batches(trials, probability, new Deterministic(1));
        }

        /** Returns the mean number of cells. */
        public double mean() {
            return trials * probability * size.mean();
        }
    }

    /**
     * One way in which a slot can pass.
     *
     * @param from the phase in this slot, from 0
     * @param to the phase in the next slot
     * @param probability the probability of this step, given the phase {@code from}
     * @param brings the cells that arrive in this slot
     */
    public record Step(int from, int to, double probability, Batches brings) {
        public Step {
            Checks.notNegative("from", from);
            Checks.notNegative("to", to);
            checkProbability(probability);
        }
    }

    private final List<Step> steps;
    private final double[][] transitions;
    private final double[] stationary;
    private final double cellsPerSlot;

    private SlottedChain(List<Step> steps, int phases) {
        this.steps = List.copyOf(steps);
        this.transitions = transitions(steps, phases);
        this.stationary = Chains.stationary(transitions);
        double mean = 0;
        for (Step step : steps) {
            mean += stationary[step.from()] * step.probability() * step.brings().mean();
        }
        this.cellsPerSlot = mean;
    }

    /** Returns a source with one phase: its slots are independent. */
    public static SlottedChain steady(Batches brings) {
        return new SlottedChain(List.of(new Step(0, 0, 1, brings)), 1);
    }

    /**
     * Returns a source whose cells depend on the slot's phase alone (Wang 1994, eq. 5.1).
     *
     * @param transitions the probability of each next phase, with rows that add up to 1
     * @param brings the cells of a slot in each phase
     * @throws InvalidInputException if the sizes differ, a row does not add up, or there are several steady states
     */
    public static SlottedChain of(double[][] transitions, List<Batches> brings) {
        Checks.square("transitions", transitions, brings.size());
        List<Step> steps = new ArrayList<>();
        for (int from = 0; from < transitions.length; from++) {
            for (int to = 0; to < transitions.length; to++) {
                steps.add(new Step(from, to, transitions[from][to], brings.get(from)));
            }
        }
        return of(steps);
    }

    /**
     * Returns a source with these steps. Several may join the same two phases.
     *
     * @throws InvalidInputException if the steps from a phase do not add up to 1, or there are several steady states
     */
    public static SlottedChain of(List<Step> steps) {
        int phases = 1
                + steps.stream().mapToInt(s -> Math.max(s.from(), s.to())).max().orElse(0);
        double[][] transitions = transitions(steps, phases);
        double[] totals = new double[phases];
        for (int phase = 0; phase < phases; phase++) {
            Checks.normalised("transitions", "row " + (phase + 1) + " adds", transitions[phase]);
            totals[phase] = Arrays.stream(transitions[phase]).sum();
        }
        int[] recurrent = Chains.closedClass("transitions", transitions);
        List<Step> kept = new ArrayList<>();
        for (Step step : steps) {
            int from = Arrays.binarySearch(recurrent, step.from());
            if (from >= 0 && step.probability() > 0) {
                int to = Arrays.binarySearch(recurrent, step.to());
                kept.add(new Step(from, to, Math.min(1, step.probability() / totals[step.from()]), step.brings()));
            }
        }
        return new SlottedChain(kept, recurrent.length);
    }

    private static double[][] transitions(List<Step> steps, int phases) {
        double[][] transitions = new double[phases][phases];
        for (Step step : steps) {
            transitions[step.from()][step.to()] += step.probability();
        }
        return transitions;
    }

    private static void checkProbability(double probability) {
        if (!(probability >= 0 && probability <= 1)) {
            throw new InvalidInputException("probability", "must be from 0 to 1, not " + Digits.of(probability));
        }
    }

    public int phases() {
        return stationary.length;
    }

    /** Returns the steps that can happen. */
    public List<Step> steps() {
        return steps;
    }

    /** Returns the probability of each next phase, whatever arrives. */
    public double[][] transitions() {
        return Tables.copy(transitions);
    }

    /** Returns the share of the slots spent in each phase. */
    public double[] stationary() {
        return stationary.clone();
    }

    /** Returns the long-run cells in a slot. */
    public double cellsPerSlot() {
        return cellsPerSlot;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SlottedChain chain && steps.equals(chain.steps);
    }

    @Override
    public int hashCode() {
        return steps.hashCode();
    }
}
