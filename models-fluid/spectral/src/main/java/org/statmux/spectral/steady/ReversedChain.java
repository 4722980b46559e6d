package org.statmux.spectral.steady;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.markov.LumpedChain;
import org.statmux.spectral.steady.FluidQueue.Group;

/**
 * The joint chain run backwards in time and clocked by the level, with the states of zero drift censored. The rising
 * states come first, then the falling ones.
 */
final class ReversedChain {
    private final int rising;
    private final double[][] slope;
    private final double[] weights;
    private final double[] excessFlows;
    private final double unbufferedRate;

    ReversedChain(FluidQueue queue) {
        List<MarkovRate> chains = queue.groups().stream().map(Group::chain).toList();
        LumpedChain joint = new LumpedChain(
                chains.stream().map(ReversedChain::reverse).toList(),
                queue.groups().stream().mapToInt(group -> (int) group.copies()).toArray());
        double[] rates = Arrays.stream(
                        joint.totals(chains.stream().map(MarkovRate::rates).toList()))
                .map(rate -> rate + queue.constantRate())
                .toArray();
        double[] drifts = Arrays.stream(rates).map(queue.link()::drift).toArray();
        double[] stationary = Arrays.stream(joint.logProbabilities(
                        chains.stream().map(MarkovRate::stationary).toList()))
                .map(Math::exp)
                .toArray();
        int[] up = statesWhere(drifts, drift -> drift > 0);
        int[] moving = IntStream.concat(Arrays.stream(up), Arrays.stream(statesWhere(drifts, drift -> drift < 0)))
                .toArray();
        int[] still = statesWhere(drifts, drift -> drift == 0);
        double[][] generator = joint.generator();

        this.rising = up.length;
        this.slope = Matrices.select(generator, moving, moving);
        this.weights = Matrices.select(stationary, moving);
        if (still.length > 0) {
            double[][] leaving = Matrices.select(generator, still, moving);
            double[][] exits = Gth.factor(Matrices.select(generator, still, still), Matrices.rowSums(leaving))
                    .solve(leaving);
            Matrices.addProduct(slope, Matrices.select(generator, moving, still), exits);
            Matrices.addProduct(weights, Matrices.select(stationary, still), exits);
        }
        for (int i = 0; i < moving.length; i++) {
            slope[i][i] = 0;
            slope[i][i] = -Matrices.sum(slope[i]);
            Matrices.scale(slope[i], 1 / drifts[moving[i]]);
        }
        this.excessFlows = Arrays.stream(up)
                .mapToDouble(state -> stationary[state] * drifts[state])
                .toArray();
        this.unbufferedRate = IntStream.range(0, rates.length)
                .mapToDouble(state ->
                        stationary[state] * Math.min(rates[state], queue.link().capacity()))
                .sum();
    }

    int risingStates() {
        return rising;
    }

    /** Returns D⁻¹Q: the chance of reaching the top, by state, changes with the depth at this matrix times itself. */
    double[][] slope() {
        return slope;
    }

    /** Returns the chance of each state being the first with a drift, from the steady state. */
    double[] weights() {
        return weights;
    }

    /** Returns π × drift for each rising state. */
    double[] excessFlows() {
        return excessFlows;
    }

    /** Returns the mean of min(rate, capacity). */
    double unbufferedRate() {
        return unbufferedRate;
    }

    private static int[] statesWhere(double[] drifts, DoublePredicate test) {
        return IntStream.range(0, drifts.length)
                .filter(state -> test.test(drifts[state]))
                .toArray();
    }

    /** A phase too rare for a double is never entered, and keeps its own rates out. */
    private static double[][] reverse(MarkovRate chain) {
        double[][] forward = chain.generator();
        double[] stationary = chain.stationary();
        double[][] reversed = Matrices.transpose(forward);
        for (int i = 0; i < forward.length; i++) {
            for (int j = 0; j < forward.length; j++) {
                if (stationary[i] < Double.MIN_NORMAL) {
                    reversed[i][j] = forward[i][j];
                } else {
                    reversed[i][j] *= stationary[j] < Double.MIN_NORMAL ? 0 : stationary[j] / stationary[i];
                }
            }
        }
        return reversed;
    }
}
