package org.statmux.spectral.steady.doubling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.markov.LumpedChain;
import org.statmux.spectral.chain.FluidQueue;
import org.statmux.spectral.chain.JointChain;
import org.statmux.spectral.steady.queue.Substream;

/**
 * The joint chain run backwards in time, with the rates π_j·q_ji / π_i, and clocked by the level. The states of zero
 * drift are censored. The rising states come first, then the falling ones.
 */
final class ReversedChain {

    /**
     * Where the backward path starts: at a random instant, or at a random unit of a substream's work.
     *
     * @param weights the chance of each state being the first with a drift
     * @param excessFlows for each rising state, π × drift × the share of the rate that is counted
     * @param unbufferedRate the mean of min(rate, capacity) × that share
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Start(double[] weights, double[] excessFlows, double unbufferedRate) {}

    private final FluidQueue queue;
    private final LumpedChain joint;
    private final double[] rates;
    private final double[] stationary;
    private final int rising;
    private final int[] moving;
    private final int[] still;

    /** From each state of zero drift, the chance of each other state coming first. */
    private final double[][] exits;

    private final double[][] slope;

    ReversedChain(FluidQueue queue) {
        this.queue = queue;
        JointChain chain = JointChain.of(queue, ReversedChain::reverse);
        this.joint = chain.lumped();
        this.rates = chain.rates();
        List<double[]> shares =
                queue.groups().stream().map(group -> group.chain().stationary()).toList();
        this.stationary =
                Arrays.stream(joint.logProbabilities(shares)).map(Math::exp).toArray();
        int[] up = chain.statesWithDrift(drift -> drift > 0);
        this.moving = IntStream.concat(Arrays.stream(up), Arrays.stream(chain.statesWithDrift(drift -> drift < 0)))
                .toArray();
        this.still = chain.statesWithDrift(drift -> drift == 0);
        double[][] generator = joint.generator();

        this.rising = up.length;
        this.slope = Matrices.select(generator, moving, moving);
        if (still.length > 0) {
            double[][] leaving = Matrices.select(generator, still, moving);
            this.exits = Gth.factor(Matrices.select(generator, still, still), Matrices.rowSums(leaving))
                    .solve(leaving);
            Matrices.addProduct(slope, Matrices.select(generator, moving, still), exits);
        } else {
            this.exits = new double[0][];
        }
        for (int i = 0; i < moving.length; i++) {
            slope[i][i] = 0;
            slope[i][i] = -Matrices.sum(slope[i]);
            Matrices.scale(slope[i], 1 / chain.drifts()[moving[i]]);
        }
    }

    int risingStates() {
        return rising;
    }

    /** Returns D⁻¹Q: the chance of reaching the top, by state, changes with the depth at this matrix times itself. */
    double[][] slope() {
        return slope;
    }

    /** Returns the start at a random instant, which counts all the work. */
    Start start() {
        return start(stationary, stationary);
    }

    /** Returns the start at a random unit of a substream's offered work, which counts that work only. */
    Start start(Substream substream) {
        double[] own = joint.totals(IntStream.range(0, queue.groups().size())
                .mapToObj(g -> {
                    MarkovRate chain = queue.groups().get(g).chain();
                    return g == substream.group() ? chain.rates() : new double[chain.states()];
                })
                .toList());
        if (substream.isConstant()) {
            Arrays.fill(own, substream.meanRate());
        }
        double[] chances = new double[own.length];
        double[] counted = new double[own.length];
        Arrays.setAll(chances, state -> stationary[state] * (own[state] / substream.meanRate()));
        Arrays.setAll(counted, state -> own[state] > 0 ? stationary[state] * (own[state] / rates[state]) : 0);
        return start(chances, counted);
    }

    private Start start(double[] chances, double[] counted) {
        double[] weights = Matrices.select(chances, moving);
        if (still.length > 0) {
            Matrices.addProduct(weights, Matrices.select(chances, still), exits);
        }
        Link link = queue.link();
        return new Start(
                weights,
                Arrays.stream(moving, 0, rising)
                        .mapToDouble(state -> counted[state] * link.drift(rates[state]))
                        .toArray(),
                IntStream.range(0, rates.length)
                        .mapToDouble(state -> counted[state] * Math.min(rates[state], link.capacity()))
                        .sum());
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
