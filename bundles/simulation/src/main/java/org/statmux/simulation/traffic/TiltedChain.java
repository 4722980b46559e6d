package org.statmux.simulation.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Table;
import org.statmux.api.traffic.Emission;

/** A chain whose paths are weighed by exp(θ · work): batches come more often and are larger. */
public final class TiltedChain {
    /** A table with more sizes than this leaves few gaps between its sums for a smaller batch to fill. */
    private static final int MOST_SIZES_LIFTED = 32;

    final Chain chain;
    final double theta;
    /** The tilt of slotted cells, which is θ unless they are lifted. */
    final double cellTheta;

    final Chain.Move[][] moves;

    /** Tilts the chain by a θ below the {@link #limit} of each of its batch sizes. */
    public TiltedChain(Chain chain, double theta) {
        this.chain = chain;
        this.theta = theta;
        this.cellTheta = theta;
        this.moves = new Chain.Move[chain.states()][];
        for (int state = 0; state < moves.length; state++) {
            moves[state] = chain.moves[state].clone();
            for (int i = 0; i < moves[state].length && theta > 0; i++) {
                moves[state][i] = tilt(moves[state][i]);
            }
        }
    }

    private TiltedChain(TiltedChain tilted, double cellTheta, Chain.Move[][] moves) {
        this.chain = tilted.chain;
        this.theta = tilted.theta;
        this.cellTheta = cellTheta;
        this.moves = moves;
    }

    /**
     * Returns this chain with its rarest cells and fixed batches made more frequent. A tilt that suits large batches
     * leaves small ones rare, though one of them may be the likeliest way over the last gap to a level.
     *
     * @param rate the most that this adds to the arrivals of all copies in a unit of time
     */
    public TiltedChain lifted(double rate) {
        double perCopy = rate / chain.copies();
        double peak = Arrays.stream(chain.rates).max().orElseThrow();
        boolean sendsCells = chain.emission == Emission.SLOTTED && peak > 0;
        Chain.Move[][] lifted = new Chain.Move[moves.length][];
        Arrays.setAll(lifted, state -> liftedMoves(state, perCopy));
        return new TiltedChain(this, sendsCells ? Math.max(theta, Math.log(perCopy / peak)) : theta, lifted);
    }

    /** Moves to another state are left alone, since a twist may already favour them by any factor. */
    private Chain.Move[] liftedMoves(int state, double rate) {
        List<Chain.Move> split =
                Arrays.stream(moves[state]).flatMap(move -> bySize(move, state)).toList();
        Predicate<Chain.Move> isLump = move -> move.to() == state && move.size() instanceof Deterministic;
        double least = rate / (double) Math.max(1, split.stream().filter(isLump).count());
        Predicate<Chain.Move> isRare = isLump.and(move -> move.rate() < least);
        if (split.stream().noneMatch(isRare)) {
            return moves[state];
        }
        return split.stream()
                .map(move -> isRare.test(move)
                        ? new Chain.Move(state, least, move.size(), Math.log(least) - Math.log(move.rate()))
                        : move)
                .toArray(Chain.Move[]::new);
    }

    private static Stream<Chain.Move> bySize(Chain.Move move, int state) {
        if (move.to() != state || !(move.size() instanceof Table table) || table.values().length > MOST_SIZES_LIFTED) {
            return Stream.of(move);
        }
        double[] sizes = table.values();
        double[] shares = table.probabilities();
        return IntStream.range(0, sizes.length)
                .mapToObj(i -> new Chain.Move(state, move.rate() * shares[i], new Deterministic(sizes[i])))
                .filter(part -> part.rate() > 0);
    }

    /** Returns the greatest factor by which the tilt raises the rate of a batch; 1 if there is none. */
    public double greatestGain() {
        double gain = 1;
        for (int state = 0; state < moves.length; state++) {
            for (int i = 0; i < moves[state].length; i++) {
                gain = Math.max(gain, moves[state][i].rate() / chain.moves[state][i].rate());
            }
        }
        return gain;
    }

    public List<Chain.Move> moves(int state) {
        return List.of(moves[state]);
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
        return 1 + chain.rates[state] * Math.expm1(cellTheta);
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
