package org.statmux.api.traffic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.statmux.api.internal.Tables;

/**
 * A Markov additive process: a sparse chain whose states bring work at a rate, and whose transitions may bring batches.
 * With A(θ) = Q + θ·diag(rates) + Σ (batch rates)·(E exp(θ·size) - 1), E exp(θ·A(t)) = π·exp(t·A(θ))·1.
 */
final class AdditiveChain {
    /** The kind of a move that brings no batch. */
    static final int SILENT = -1;

    /** A transition, which may return to its own state; {@code size} indexes the batch sizes, or is {@link #SILENT}. */
    record Move(int from, int to, double rate, int size) {}

    private final double[] rates;
    private final double[] stationary;
    private final List<SizeTransform> sizes;
    private final SparseLu elimination;
    private final double[] generator;
    private final int[] diagonal;
    private final Move[] batches;
    private final int[] batchEntries;
    private final double jumpRate;
    private final double fastest;
    private final boolean isReversible;

    AdditiveChain(double[] rates, double[] stationary, List<Move> moves, List<SizeTransform> sizes) {
        this.rates = rates;
        this.stationary = stationary;
        this.sizes = sizes;
        BitSet[] pattern = new BitSet[rates.length];
        for (int i = 0; i < rates.length; i++) {
            pattern[i] = new BitSet();
        }
        for (Move move : moves) {
            pattern[move.from()].set(move.to());
        }
        elimination = new SparseLu(pattern);
        diagonal = new int[rates.length];
        for (int i = 0; i < rates.length; i++) {
            diagonal[i] = elimination.index(i, i);
        }
        generator = new double[elimination.entries()];
        List<Move> bringing = new ArrayList<>();
        double jumps = 0;
        for (Move move : moves) {
            if (move.from() != move.to()) {
                generator[elimination.index(move.from(), move.to())] += move.rate();
                generator[diagonal[move.from()]] -= move.rate();
            }
            if (move.size() != SILENT) {
                bringing.add(move);
                jumps += stationary[move.from()]
                        * move.rate()
                        * sizes.get(move.size()).mean();
            }
        }
        jumpRate = jumps;
        double leaving = 0;
        for (int i = 0; i < rates.length; i++) {
            leaving = Math.max(leaving, leavingRate(i));
        }
        fastest = leaving;
        batches = bringing.toArray(new Move[0]);
        batchEntries = new int[batches.length];
        for (int k = 0; k < batches.length; k++) {
            batchEntries[k] = elimination.index(batches[k].from(), batches[k].to());
        }
        isReversible = hasDetailedBalance(moves);
    }

    static AdditiveChain of(BatchMatrices source) {
        List<Move> moves = new ArrayList<>();
        List<SizeTransform> sizes = new ArrayList<>();
        addMoves(moves, source.silent(), SILENT);
        for (BatchMatrices.BatchStream stream : source.streams()) {
            if (source.batchRate(stream) > 0) {
                addMoves(moves, stream.rates(), sizes.size());
                sizes.add(SizeTransform.of(stream.size()));
            }
        }
        return new AdditiveChain(new double[source.phases()], source.stationary(), moves, sizes);
    }

    private static void addMoves(List<Move> moves, double[][] matrix, int size) {
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                if (matrix[i][j] > 0) {
                    moves.add(new Move(i, j, matrix[i][j], size));
                }
            }
        }
    }

    private boolean hasDetailedBalance(List<Move> moves) {
        for (Move move : moves) {
            if (move.from() != move.to()) {
                int back = elimination.index(move.to(), move.from());
                double out = stationary[move.from()] * move.rate();
                if (move.size() != SILENT
                        || back < 0
                        || Math.abs(stationary[move.to()] * generator[back] - out) > 1e-9 * out) {
                    return false;
                }
            }
        }
        return true;
    }

    int states() {
        return rates.length;
    }

    double rate(int state) {
        return rates[state];
    }

    double leavingRate(int state) {
        return -generator[diagonal[state]];
    }

    double[] stationary() {
        return stationary.clone();
    }

    SparseLu elimination() {
        return elimination;
    }

    List<SizeTransform> sizes() {
        return sizes;
    }

    double jumpRate() {
        return jumpRate;
    }

    double meanRate() {
        return Tables.dot(stationary, rates) + jumpRate;
    }

    boolean isReversible() {
        return isReversible;
    }

    /** Returns whether a window is too short for anything to happen in it. */
    boolean isFrozen(double seconds) {
        return batches.length == 0 && fastest * seconds < TwoStateCumulant.FROZEN;
    }

    Generator tilted(double tilt) {
        return new Generator(tilt);
    }

    /** A(θ) for the work less its mean rate, and its first two derivatives for the work less a given rate. */
    final class Generator {
        private final double[] matrix = batches.length == 0 ? generator : generator.clone();
        private final double[] rowSums = new double[rates.length];
        private final double[] first = new double[batches.length];
        private final double[] second = new double[batches.length];

        private Generator(double tilt) {
            double mean = meanRate();
            for (int i = 0; i < rates.length; i++) {
                rowSums[i] = tilt * (rates[i] - mean);
            }
            SizeTransform.Value[] transforms = new SizeTransform.Value[sizes.size()];
            for (int k = 0; k < transforms.length; k++) {
                transforms[k] = sizes.get(k).at(tilt);
            }
            for (int k = 0; k < batches.length; k++) {
                SizeTransform.Value size = transforms[batches[k].size()];
                matrix[batchEntries[k]] += batches[k].rate() * size.lessOne();
                rowSums[batches[k].from()] += batches[k].rate() * size.lessOne();
                first[k] = batches[k].rate() * size.first();
                second[k] = batches[k].rate() * size.second();
            }
        }

        /** Returns a bound on the Perron root. */
        double greatestRowSum() {
            double greatest = Double.NEGATIVE_INFINITY;
            for (double sum : rowSums) {
                greatest = Math.max(greatest, sum);
            }
            return greatest;
        }

        /** Factors σ·I - A, and returns whether σ is above the Perron root. */
        boolean factor(double sigma, double[] factors) {
            return elimination.factor(matrix, rowSums, sigma, factors);
        }

        /** Adds to the derivative of one order of A·v what the lower orders of v bring, by Leibniz's rule. */
        void addDerivative(double[][] vector, int order, boolean isRow, double centre) {
            double[] sum = vector[order];
            double[] below = vector[order - 1];
            for (int i = 0; i < rates.length; i++) {
                sum[i] += order * (rates[i] - centre) * below[i];
            }
            for (int k = 0; k < batches.length; k++) {
                int into = isRow ? batches[k].to() : batches[k].from();
                int from = isRow ? batches[k].from() : batches[k].to();
                sum[into] += order * first[k] * below[from] + (order == 2 ? second[k] * vector[0][from] : 0);
            }
        }
    }
}
