package org.statmux.numerics.markov;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The joint continuous-time chain of groups of independent, identical chains: of nᵢ copies in phase i, one moves to j
 * at the rate nᵢ·q_ij. A state gives each group's {@link Occupancies occupancy}; the last group's index changes
 * fastest, as in a Kronecker product. With no groups there is one state. Nothing is stored for each state.
 */
public final class LumpedChain {
    /** Takes the transitions out of a state. */
    public interface Transitions {
        void accept(int target, double rate);
    }

    private final List<double[][]> generators;
    private final List<Occupancies> groups;
    private final int[] strides;
    private final int states;

    /**
     * Joins the groups. Check the number of states first: it is the product of each group's {@link Occupancies#count}.
     *
     * @param generators the rates between the phases of one copy in each group; diagonals are not read
     * @param copies the number of copies in each group
     */
    public LumpedChain(List<double[][]> generators, int[] copies) {
        this.generators = List.copyOf(generators);
        this.groups = IntStream.range(0, copies.length)
                .mapToObj(g -> new Occupancies(copies[g], generators.get(g).length))
                .toList();
        this.strides = new int[copies.length];
        int product = 1;
        for (int g = copies.length - 1; g >= 0; g--) {
            strides[g] = product;
            product = Math.multiplyExact(product, groups.get(g).size());
        }
        this.states = product;
    }

    public int states() {
        return states;
    }

    /** Returns the index of a group's occupancy in a state. */
    public int index(int state, int group) {
        return state / strides[group] % groups.get(group).size();
    }

    /** Returns how many of a group's copies are in each phase in a state. */
    public int[] occupancy(int state, int group) {
        return groups.get(group).occupancy(index(state, group));
    }

    /** Passes on each transition out of a state that has a rate above 0; no target comes twice. */
    public void forEachTransition(int state, Transitions transitions) {
        for (int g = 0; g < strides.length; g++) {
            int[] occupancy = occupancy(state, g);
            for (int from = 0; from < occupancy.length; from++) {
                if (occupancy[from] > 0) {
                    double[] rates = generators.get(g)[from];
                    int[] after = groups.get(g).afterMove(occupancy, from);
                    for (int to = 0; to < rates.length; to++) {
                        if (to != from && rates[to] > 0) {
                            transitions.accept(
                                    state + (after[to] - after[from]) * strides[g], occupancy[from] * rates[to]);
                        }
                    }
                }
            }
        }
    }

    /** Returns the dense generator. */
    public double[][] generator() {
        double[][] generator = new double[states][states];
        for (int i = 0; i < states; i++) {
            int state = i;
            forEachTransition(state, (target, rate) -> {
                generator[state][target] = rate;
                generator[state][state] -= rate;
            });
        }
        return generator;
    }

    /** Returns for each state the sum over all copies of a value, such as a rate, given by group and phase. */
    public double[] totals(List<double[]> values) {
        return sumOverGroups(values, (occupancy, byPhase) -> {
            double total = 0;
            for (int phase = 0; phase < occupancy.length; phase++) {
                total += occupancy[phase] * byPhase[phase];
            }
            return total;
        });
    }

    /** Returns the logarithm of each state's probability, given each group's distribution of one copy's phase. */
    public double[] logProbabilities(List<double[]> phaseDistributions) {
        return sumOverGroups(phaseDistributions, Multinomial::logProbability);
    }

    private interface Term {
        double of(int[] occupancy, double[] byPhase);
    }

    private double[] sumOverGroups(List<double[]> values, Term term) {
        double[] sums = {0};
        for (int g = 0; g < strides.length; g++) {
            Occupancies group = groups.get(g);
            double[] wider = new double[sums.length * group.size()];
            for (int index = 0; index < group.size(); index++) {
                double own = term.of(group.occupancy(index), values.get(g));
                for (int earlier = 0; earlier < sums.length; earlier++) {
                    wider[earlier * group.size() + index] = sums[earlier] + own;
                }
            }
            sums = wider;
        }
        return sums;
    }
}
