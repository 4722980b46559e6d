package org.statmux.spectral.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.statmux.api.queue.Link;
import org.statmux.numerics.markov.LumpedChain;
import org.statmux.numerics.markov.Occupancies;
import org.statmux.spectral.steady.FluidQueue.Group;

/**
 * How the total rate stands to the capacity. Phases of equal rate count as one, and the groups are split in two halves
 * whose states are listed apart, so this reaches far larger mixes than the queue does.
 *
 * @param overload P(rate &gt; capacity)
 * @param excess the mean of max(rate - capacity, 0)
 */
record RateDistribution(double overload, double excess) {
    private static final int MAX_STATES = 5_000_000;
    private static final double SECONDS_PER_STATE = 3e-7;

    static boolean fits(FluidQueue queue) {
        return cost(queue).isAffordable();
    }

    static Cost cost(FluidQueue queue) {
        double states = halves(queue).get(1).states;
        return states > MAX_STATES
                ? Cost.beyond(MAX_STATES, "combinations of rates in half of the classes")
                : Cost.of(states * SECONDS_PER_STATE, states * 80);
    }

    static RateDistribution of(FluidQueue queue) {
        List<Half> halves = halves(queue);
        Tail tail = new Tail(halves.get(0));
        double[] rates = halves.get(1).rates();
        double[] chances = halves.get(1).chances();
        double overload = 0;
        double excess = 0;
        for (int state = 0; state < rates.length; state++) {
            double rate = queue.constantRate() + rates[state];
            int first = tail.firstOverloaded(rate, queue.link());
            if (first < tail.rates.length) {
                overload += chances[state] * tail.atLeast[first];
                excess += chances[state]
                        * (tail.excess[first]
                                + tail.atLeast[first] * queue.link().drift(rate + tail.rates[first]));
            }
        }
        return new RateDistribution(Math.min(1, overload), excess);
    }

    /** Returns two halves of about equal size, the smaller first. */
    private static List<Half> halves(FluidQueue queue) {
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
    private static final class Half {
        private final List<Group> groups = new ArrayList<>();
        private double states = 1;

        static double states(Group group) {
            return Occupancies.count(group.copies(), levels(group).length);
        }

        void add(Group group) {
            groups.add(group);
            states *= states(group);
        }

        double[] rates() {
            return chain().totals(groups.stream().map(Half::levels).toList());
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

    /** A half's rates in rising order, with the chance of at least each and the mean excess over it. */
    private static final class Tail {
        private final double[] rates;
        private final double[] atLeast;
        private final double[] excess;

        Tail(Half half) {
            double[] byState = half.rates();
            double[] chances = half.chances();
            rates = Arrays.stream(byState).sorted().toArray();
            atLeast = new double[rates.length];
            excess = new double[rates.length];
            for (int state = 0; state < rates.length; state++) {
                atLeast[Arrays.binarySearch(rates, byState[state])] += chances[state];
            }
            for (int i = rates.length - 2; i >= 0; i--) {
                atLeast[i] += atLeast[i + 1];
                excess[i] = excess[i + 1] + atLeast[i + 1] * (rates[i + 1] - rates[i]);
            }
        }

        int firstOverloaded(double otherRate, Link link) {
            int low = 0;
            int high = rates.length;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (link.drift(otherRate + rates[middle]) > 0) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            return low;
        }
    }
}
