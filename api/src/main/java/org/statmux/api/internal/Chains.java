package org.statmux.api.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.statmux.api.input.InvalidInputException;

/**
 * The long run of a finite Markov chain. Every method reads only the off-diagonal entries, so it takes a generator or a
 * transition matrix alike, and eliminates states without subtracting (Grassmann, Taksar and Heyman 1985).
 */
public final class Chains {
    private Chains() {}

    /** Returns the generator with its diagonal recomputed, so that each row adds up to exactly 0. */
    public static double[][] generator(String key, double[][] matrix) {
        Checks.square(key, matrix, matrix.length);
        double[][] generator = Tables.copy(matrix);
        for (int i = 0; i < matrix.length; i++) {
            double leaving = 0;
            for (int j = 0; j < matrix.length; j++) {
                if (!Double.isFinite(matrix[i][j]) || (j != i && matrix[i][j] < 0)) {
                    throw new InvalidInputException(
                            key,
                            "row " + (i + 1) + ", column " + (j + 1) + " is " + Digits.of(matrix[i][j])
                                    + ", but a rate from one state to another must be 0 or more");
                }
                leaving += j == i ? 0 : matrix[i][j];
            }
            if (Math.abs(leaving + matrix[i][i]) > Checks.SUM_TOLERANCE * leaving) {
                throw new InvalidInputException(
                        key,
                        "row " + (i + 1) + " adds up to " + Digits.of(leaving + matrix[i][i])
                                + ", but each row of a generator must add up to 0");
            }
            generator[i][i] = -leaving;
        }
        return generator;
    }

    /** Returns the states that recur, and refuses a chain whose long run depends on where it starts. */
    public static int[] closedClass(String key, double[][] moves) {
        int recurrent = 0;
        BitSet ahead = reach(moves, recurrent, true);
        BitSet behind = reach(moves, recurrent, false);
        for (int escape = firstOutside(ahead, behind); escape >= 0; escape = firstOutside(ahead, behind)) {
            recurrent = escape;
            ahead = reach(moves, recurrent, true);
            behind = reach(moves, recurrent, false);
        }
        int apart = behind.nextClearBit(0);
        if (apart < moves.length) {
            throw new InvalidInputException(
                    key,
                    "states " + (apart + 1) + " and " + (recurrent + 1)
                            + " never lead to each other, so there is no single steady state");
        }
        return ahead.stream().toArray();
    }

    /** Returns the stationary distribution of an irreducible chain. */
    public static double[] stationary(double[][] moves) {
        double[][] reduced = reduce(moves);
        double[] weights = new double[moves.length];
        weights[0] = 1;
        double total = 1;
        for (int k = 1; k < moves.length; k++) {
            for (int i = 0; i < k; i++) {
                weights[k] += weights[i] * reduced[i][k] / reduced[k][k];
            }
            total += weights[k];
            // Rescaled at each step, since the weights of a long chain can outgrow a double.
            for (int i = 0; i <= k; i++) {
                weights[i] /= total;
            }
            total = 1;
        }
        return weights;
    }

    /** Solves (I - P) h = reward with h[0] = 0, for a reward whose stationary mean is 0. */
    public static double[] potential(double[][] moves, double[] reward) {
        double[][] reduced = reduce(moves);
        double[] folded = reward.clone();
        for (int k = moves.length - 1; k > 0; k--) {
            for (int i = 0; i < k; i++) {
                folded[i] += reduced[i][k] * folded[k] / reduced[k][k];
            }
        }
        double[] potential = new double[moves.length];
        for (int k = 1; k < moves.length; k++) {
            double sum = folded[k];
            for (int j = 0; j < k; j++) {
                sum += reduced[k][j] * potential[j];
            }
            potential[k] = sum / reduced[k][k];
        }
        return potential;
    }

    /** Censors the states from the last down; the diagonal then holds each state's rate to those before it. */
    private static double[][] reduce(double[][] moves) {
        double[][] reduced = Tables.copy(moves);
        for (int k = moves.length - 1; k > 0; k--) {
            double[] last = reduced[k];
            last[k] = Arrays.stream(last, 0, k).sum();
            for (int i = 0; i < k; i++) {
                double[] row = reduced[i];
                double share = row[k] / last[k];
                if (share != 0) {
                    for (int j = 0; j < k; j++) {
                        row[j] += share * last[j];
                    }
                }
            }
        }
        return reduced;
    }

    private static int firstOutside(BitSet states, BitSet excluded) {
        return states.stream().filter(i -> !excluded.get(i)).findFirst().orElse(-1);
    }

    private static BitSet reach(double[][] moves, int start, boolean forwards) {
        BitSet seen = new BitSet();
        seen.set(start);
        Deque<Integer> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            int i = open.pop();
            for (int j = seen.nextClearBit(0); j < moves.length; j = seen.nextClearBit(j + 1)) {
                if ((forwards ? moves[i][j] : moves[j][i]) > 0) {
                    seen.set(j);
                    open.push(j);
                }
            }
        }
        return seen;
    }
}
