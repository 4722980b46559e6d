package org.statmux.simulation.traffic;

import java.util.Arrays;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Table;
import org.statmux.api.traffic.Emission;

/** A chain whose paths are weighed by exp(θ · work): batches come more often and are larger. */
public final class TiltedChain {
    final Chain chain;
    final double theta;
    final Chain.Move[][] moves;

    /** Tilts the chain by a θ below the {@link #limit} of each of its batch sizes. */
    public TiltedChain(Chain chain, double theta) {
        this.chain = chain;
        this.theta = theta;
        this.moves = new Chain.Move[chain.states()][];
        for (int state = 0; state < moves.length; state++) {
            moves[state] = chain.moves[state].clone();
            for (int i = 0; i < moves[state].length && theta > 0; i++) {
                moves[state][i] = tilt(moves[state][i]);
            }
        }
    }

    /** Returns the θ at which E exp(θ · size) becomes infinite; 0 if this size cannot be tilted. */
    public static double limit(Distribution size) {
        if (size instanceof Deterministic || size instanceof Table) {
            return Double.POSITIVE_INFINITY;
        } else if (size instanceof Geometric) {
            return -Math.log1p(-1 / size.mean());
        }
        return stages(size) / size.mean();
    }

    /**
     * Returns the matrix A for which E[exp(θ · work in a time t)] from each state is exp(At) · 1, or in slotted time
     * A<sup>t</sup> · 1. Evenly spaced cells count as the fluid that they are cut from.
     */
    public double[][] growth() {
        double[][] matrix = new double[moves.length][moves.length];
        for (int state = 0; state < moves.length; state++) {
            double[] row = matrix[state];
            for (Chain.Move move : moves[state]) {
                row[move.to()] += move.rate();
            }
            if (chain.emission == Emission.SLOTTED) {
                row[state] += Math.max(0, 1 - chain.leaving[state]);
                double gain = cellGain(state);
                Arrays.setAll(row, to -> row[to] * gain);
            } else {
                row[state] +=
                        (chain.emission == Emission.POISSON ? 0 : theta * chain.rates[state]) - chain.leaving[state];
            }
        }
        return matrix;
    }

    /** E exp(θ · cells in a slot) in a state. */
    double cellGain(int state) {
        return 1 + chain.rates[state] * Math.expm1(theta);
    }

    private Chain.Move tilt(Chain.Move move) {
        Distribution size = move.size();
        if (size == null) {
            return move;
        }
        double logGain;
        Distribution tilted;
        if (size instanceof Deterministic) {
            logGain = theta * size.mean();
            tilted = size;
        } else if (size instanceof Geometric) {
            double end = -Math.expm1(theta - limit(size));
            logGain = theta - Math.log(size.mean() * end);
            tilted = new Geometric(1 / end);
        } else if (size instanceof Table table) {
            double[] values = table.values();
            double[] weights = table.probabilities();
            Arrays.setAll(weights, i -> weights[i] * Math.exp(theta * (values[i] - table.maximum())));
            double total = Arrays.stream(weights).sum();
            logGain = theta * table.maximum() + Math.log(total);
            tilted = Table.of(
                    values, Arrays.stream(weights).map(weight -> weight / total).toArray());
        } else {
            double shrink = 1 - theta / limit(size);
            logGain = -stages(size) * Math.log(shrink);
            tilted = new Erlang(size.mean() / shrink, stages(size));
        }
        return new Chain.Move(move.to(), move.rate() * Math.exp(logGain), tilted);
    }

    private static int stages(Distribution size) {
        return size instanceof Erlang erlang ? erlang.stages() : size instanceof Exponential ? 1 : 0;
    }
}
