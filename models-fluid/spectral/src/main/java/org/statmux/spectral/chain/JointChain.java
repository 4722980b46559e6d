package org.statmux.spectral.timed.queue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.statmux.api.queue.Link;
import org.statmux.numerics.markov.LumpedChain;
import org.statmux.numerics.markov.Multinomial;
import org.statmux.spectral.timed.queue.Population.Cohort;
import org.statmux.spectral.timed.queue.Population.Group;

/** The joint chain of all sources, with each state's drift and its probability at time 0. */
public final class JointChain {
    private static final double SAME_DRIFT = 1e-13;

    private final LumpedChain chain;
    private final double[] drifts;
    private final double[] start;

    public JointChain(Population population, Link link) {
        List<Group> groups = population.groups();
        chain = new LumpedChain(
                groups.stream().map(group -> group.chain().generator()).toList(),
                groups.stream().mapToInt(Group::copies).toArray());
        double[] rates =
                chain.totals(groups.stream().map(group -> group.chain().rates()).toList());
        drifts = Arrays.stream(rates)
                .map(rate -> link.drift(rate + population.constantRate()))
                .toArray();
        start = new double[rates.length];
        Arrays.fill(start, 1);
        for (int g = 0; g < groups.size(); g++) {
            List<Cohort> cohorts = groups.get(g).cohorts();
            for (int state = 0; state < start.length; state++) {
                start[state] *= probability(chain.occupancy(state, g), cohorts);
            }
        }
    }

    public double[][] generator() {
        return chain.generator();
    }

    public void forEachTransition(int state, LumpedChain.Transitions transitions) {
        chain.forEachTransition(state, transitions);
    }

    public double drift(int state) {
        return drifts[state];
    }

    public double start(int state) {
        return start[state];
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

    private static double probability(int[] occupancy, List<Cohort> cohorts) {
        double logarithm = 0;
        for (Cohort cohort : cohorts) {
            int[] own = new int[occupancy.length];
            Arrays.setAll(own, phase -> cohort.phases()[phase] > 0 ? occupancy[phase] : 0);
            if (Arrays.stream(own).sum() != cohort.copies()) {
                return 0;
            }
            logarithm += Multinomial.logProbability(own, cohort.phases());
        }
        return Math.exp(logarithm);
    }
}
