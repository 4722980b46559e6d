package org.statmux.spectral.steady.rate;

import java.util.Arrays;
import java.util.List;
import org.statmux.api.Progress;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.linear.Matrices;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.chain.FluidQueue.Group;
import org.statmux.spectral.steady.queue.Substream;

/**
 * The work that each substream loses when the queue cannot move: E[r·(R − C)⁺ / R], for its rate r and the total R. With
 *
 * <pre>1/R = ∫₀^∞ exp(−sR) ds</pre>
 *
 * <p>each s gives a sum that splits over the {@link RateHalves}, and every term is positive. The integral is a trapezoidal
 * sum in u, where s = exp(u − exp(−u)) / peak rate; it is exact to rounding for every R from C to the peak.
 */
final class BufferlessLoss {
    private static final double STEP = 0.25;
    private static final double FIRST_NODE = -3.75;

    /** The integrand has fallen to e^−40 where s·C is this. */
    private static final double LAST_EXPONENT = 40;

    private static final double OPERATIONS_PER_EXPONENTIAL = 75;
    private static final double OPERATIONS_PER_TERM = 25;

    private final double ofConstants;
    private final double[] ofGroups;

    BufferlessLoss(FluidQueue queue, Progress progress) {
        RateHalves halves = new RateHalves(queue);
        double[][] chances = {halves.smaller().chances(), halves.larger().chances()};
        double[][] rates = {halves.smaller().rates(), halves.larger().rates()};
        List<Group> groups = queue.groups();
        double[][] own = groups.stream()
                .map(group -> (halves.smaller().has(group) ? halves.smaller() : halves.larger()).rates(group))
                .toArray(double[][]::new);
        ofGroups = new double[groups.size()];
        double ofUnitRate = 0;
        for (int node = 0; node < nodes(queue); node++) {
            progress.report((double) node / nodes(queue));
            progress.checkCancelled();
            double u = FIRST_NODE + node * STEP;
            double s = Math.exp(u - Math.exp(-u)) / queue.highestRate();
            double width = STEP * s * (1 + Math.exp(-u)) * Math.exp(-s * queue.constantRate());
            double[] left = damped(chances[0], rates[0], s);
            double[] right = damped(chances[1], rates[1], s);
            ofUnitRate += width * halves.weigh(left, right).excess();
            for (int g = 0; g < ofGroups.length; g++) {
                RateDistribution sums = halves.smaller().has(groups.get(g))
                        ? halves.weigh(Matrices.times(left, own[g]), right)
                        : halves.weigh(left, Matrices.times(right, own[g]));
                ofGroups[g] += width * sums.excess();
            }
        }
        ofConstants = queue.constantRate() * ofUnitRate;
    }

    static Cost cost(FluidQueue queue) {
        double states = RateHalves.states(queue);
        int substreams = queue.groups().size() + 1;
        return RateDistribution.cost(queue)
                .then(new Cost(
                        states * nodes(queue) * (OPERATIONS_PER_EXPONENTIAL + substreams * OPERATIONS_PER_TERM),
                        states * Double.BYTES * (substreams + 10)));
    }

    double lostRate(Substream substream) {
        return substream.isConstant() ? ofConstants : ofGroups[substream.group()];
    }

    private static int nodes(FluidQueue queue) {
        double last =
                Math.log(LAST_EXPONENT * queue.highestRate() / queue.link().capacity());
        return 2 + (int) ((last - FIRST_NODE) / STEP);
    }

    /** Returns each state's probability times exp(−s × its rate). */
    private static double[] damped(double[] chances, double[] rates, double s) {
        double[] damped = new double[rates.length];
        Arrays.setAll(damped, state -> chances[state] * Math.exp(-s * rates[state]));
        return damped;
    }
}
