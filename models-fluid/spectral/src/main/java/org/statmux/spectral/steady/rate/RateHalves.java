package org.statmux.spectral.steady.rate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.statmux.numerics.markov.LumpedChain;
import org.statmux.numerics.markov.Occupancies;
import org.statmux.numerics.scalar.Roots;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.chain.FluidQueue.Group;

/**
 * Sums over the overloaded states by meeting in the middle: P(R &gt; C) = Σ_i π_i·P(R′ &gt; C − r_i), over the states i
 * of one half of the groups, with R′ the rate of the other half. Phases of equal rate count as one. So this reaches far
 * larger mixes than the queue does.
 */
final class RateHalves {
    private final Half smaller;
    private final Half larger;

    /** The smaller half's rates in rising order, and the place of each of its states among them. */
    private final double[] sorted;

    private final int[] places;

    /** For each state of the larger half, the first such place that overloads the link, and by how much. */
    private final int[] firstOverloaded;

    private final double[] leastExcess;

    RateHalves(FluidQueue queue) {
        List<Half> halves = split(queue);
        smaller = halves.get(0);
        larger = halves.get(1);
        double[] byState = smaller.rates();
        sorted = Arrays.stream(byState).sorted().toArray();
        places = Arrays.stream(byState)
                .mapToInt(rate -> Arrays.binarySearch(sorted, rate))
                .toArray();
        double[] others = larger.rates();
        firstOverloaded = new int[others.length];
        leastExcess = new double[others.length];
        for (int state = 0; state < others.length; state++) {
            double rate = queue.constantRate() + others[state];
            int first = (int) Roots.least(0, sorted.length, i -> queue.link().drift(rate + sorted[(int) i]) > 0);
            firstOverloaded[state] = first;
            leastExcess[state] = first < sorted.length ? queue.link().drift(rate + sorted[first]) : 0;
        }
    }

    /** Returns the states of the larger half, without listing them. */
    static double states(FluidQueue queue) {
        return split(queue).get(1).states;
    }

    Half smaller() {
        return smaller;
    }

    Half larger() {
        return larger;
    }

    /** Returns the overload and the excess if each state had the product of these weights as its probability. */
    RateDistribution weigh(double[] ofSmaller, double[] ofLarger) {
        double[] atLeast = new double[sorted.length];
        double[] above = new double[sorted.length];
        for (int state = 0; state < sorted.length; state++) {
            atLeast[places[state]] += ofSmaller[state];
        }
        for (int i = sorted.length - 2; i >= 0; i--) {
            atLeast[i] += atLeast[i + 1];
            above[i] = above[i + 1] + atLeast[i + 1] * (sorted[i + 1] - sorted[i]);
        }
        double overload = 0;
        double excess = 0;
        for (int state = 0; state < ofLarger.length; state++) {
            int first = firstOverloaded[state];
            if (first < sorted.length) {
                overload += ofLarger[state] * atLeast[first];
                excess += ofLarger[state] * (above[first] + atLeast[first] * leastExcess[state]);
            }
        }
        return new RateDistribution(Math.min(1, overload), excess);
    }

    /** Returns two halves of about equal size, the smaller first. */
    private static List<Half> split(FluidQueue queue) {
        List<Half> halves = Arrays.asList(new Half(), new Half());
        List<Group> largestFirst = queue.groups().stream()
                .sorted(Comparator.comparingDouble(group -> -Half.states(group)))
                .toList();
        for (Group group : largestFirst) {
            halves.get(0).add(group);
            halves.sort(Comparator.comparingDouble(half -> half.states));
        }
        return halves;
    }

    /** Some groups, each with its phases merged by rate. */
    static final class Half {
        private final List<Group> groups = new ArrayList<>();
        private double states = 1;

        private static double states(Group group) {
            return Occupancies.count(group.copies(), levels(group).length);
        }

        private void add(Group group) {
            groups.add(group);
            states *= states(group);
        }

        double[] rates() {
            return chain().totals(groups.stream().map(Half::levels).toList());
        }

        boolean has(Group group) {
            return groups.contains(group);
        }

        /** Returns the rate of one of its groups, by state. */
        double[] rates(Group own) {
            return chain().totals(groups.stream()
                    .map(group -> group.equals(own) ? levels(group) : new double[levels(group).length])
                    .toList());
        }

        double[] chances() {
            double[] logs =
                    chain().logProbabilities(groups.stream().map(Half::shares).toList());
            return Arrays.stream(logs).map(Math::exp).toArray();
        }

        /** Only the numbering of its states is used, so it needs no transitions. */
        private LumpedChain chain() {
            return new LumpedChain(
                    groups.stream()
                            .map(group -> new double[levels(group).length][0])
                            .toList(),
                    groups.stream().mapToInt(group -> (int) group.copies()).toArray());
        }

        private static double[] levels(Group group) {
            return Arrays.stream(group.chain().rates()).sorted().distinct().toArray();
        }

        private static double[] shares(Group group) {
            double[] levels = levels(group);
            double[] rates = group.chain().rates();
            double[] stationary = group.chain().stationary();
            double[] shares = new double[levels.length];
            for (int phase = 0; phase < rates.length; phase++) {
                shares[Arrays.binarySearch(levels, rates[phase])] += stationary[phase];
            }
            return shares;
        }
    }
}
