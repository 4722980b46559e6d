package org.statmux.spectral.timed.queue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.markov.Multinomial;
import org.statmux.spectral.chain.FluidQueue.Group;
import org.statmux.spectral.chain.JointChain;

/**
 * Copies of a chain that start with the same distribution of their phase.
 *
 * @param phases the probability of each phase at time 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Cohort(int copies, double[] phases) {
    /** Returns a group's cohorts, no two of which can start in the same phase. */
    public static List<Cohort> of(Group group) {
        int copies = Math.toIntExact(group.copies());
        if (group.active().isEmpty()) {
            return List.of(new Cohort(copies, group.chain().stationary()));
        }
        int active = (int) group.active().getAsLong();
        return Stream.of(given(group.chain(), active, true), given(group.chain(), copies - active, false))
                .filter(cohort -> cohort.copies() > 0)
                .toList();
    }

    /** Returns the probability of each joint state at time 0. */
    public static double[] start(JointChain chain) {
        List<Group> groups = chain.queue().groups();
        double[] start = new double[chain.drifts().length];
        Arrays.fill(start, 1);
        for (int g = 0; g < groups.size(); g++) {
            List<Cohort> cohorts = of(groups.get(g));
            for (int state = 0; state < start.length; state++) {
                start[state] *= probability(chain.lumped().occupancy(state, g), cohorts);
            }
        }
        return start;
    }

    private static Cohort given(MarkovRate chain, int copies, boolean sending) {
        double[] rates = chain.rates();
        double[] phases = chain.stationary();
        Arrays.setAll(phases, i -> (rates[i] > 0) == sending ? phases[i] : 0);
        return new Cohort(copies, Matrices.normalize(phases));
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
