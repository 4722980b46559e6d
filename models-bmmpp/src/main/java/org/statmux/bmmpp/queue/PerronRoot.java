package org.statmux.bmmpp.queue;

import java.util.Arrays;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Logs;

/**
 * The greatest eigenvalue of A, an irreducible generator plus a matrix that is not negative, by Noda's inverse
 * iteration: v ← (μI − A)⁻¹v, with μ the greatest (Av)ᵢ / vᵢ. The two parts are kept apart, so that an eigenvalue near
 * 0 keeps its digits.
 *
 * @param logRight the logarithms of the right eigenvector v, scaled so that uv = 1 for the left one u that adds up to 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PerronRoot(double value, double[] logRight) {
    private static final int MOST_ITERATIONS = 2000;
    private static final double SETTLED = 1e-12;
    private static final double ROUNDING = 2e-15;

    /**
     * Finds the eigenvalue; it is infinite if the entries are beyond a double.
     *
     * @param moves the generator; its diagonal is not read
     * @param extra what is added to it
     */
    public static PerronRoot of(double[][] moves, double[][] extra) {
        int size = moves.length;
        double[] rowSums = Matrices.rowSums(extra);
        double[] logRight = new double[size];
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        double[][] scaled = new double[size][size];
        boolean isSettled = false;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] sums = new double[size];
            double rounding = 0;
            for (int i = 0; i < size; i++) {
                // Two equal forms of a scaled row's sum. One cancels less near the generator, and the other far from
                // it.
                double near = rowSums[i];
                double nearSize = near;
                double far = extra[i][i];
                double farSize = far;
                for (int j = 0; j < size; j++) {
                    double entry = moves[i][j] + extra[i][j];
                    if (j != i && entry > 0) {
                        double change = entry * Math.expm1(logRight[j] - logRight[i]);
                        scaled[i][j] = entry * Math.exp(logRight[j] - logRight[i]);
                        near += change;
                        nearSize += Math.abs(change);
                        far += scaled[i][j] - moves[i][j];
                        farSize += scaled[i][j] + moves[i][j];
                    }
                }
                sums[i] = nearSize < farSize ? near : far;
                rounding = Math.max(rounding, ROUNDING * Math.min(nearSize, farSize));
            }
            double highest = Matrices.max(sums);
            if (!Double.isFinite(highest + rounding)) {
                break;
            }
            if (isSettled || highest - Matrices.min(sums) <= rounding) {
                return fromVectors(scaled, logRight, rowSums);
            }
            double[] factors = Gth.factor(
                            scaled,
                            Arrays.stream(sums).map(sum -> highest - sum).toArray())
                    .solve(ones);
            double most = Matrices.max(factors);
            Arrays.setAll(logRight, i -> logRight[i] + Math.log(factors[i] / most));
            isSettled = most - Matrices.min(factors) <= SETTLED * most;
        }
        return new PerronRoot(Double.POSITIVE_INFINITY, logRight);
    }

    /** The eigenvalue is the mean of the row sums under the left eigenvector. */
    private static PerronRoot fromVectors(double[][] scaled, double[] logRight, double[] rowSums) {
        double[] logLeft = Gth.stationary(scaled);
        Arrays.setAll(logLeft, i -> Math.log(logLeft[i]) - logRight[i]);
        double logTotal = Logs.sum(logLeft);
        double value = 0;
        for (int i = 0; i < rowSums.length; i++) {
            value += Math.exp(logLeft[i] - logTotal) * rowSums[i];
            logRight[i] += logTotal;
        }
        return new PerronRoot(Double.isNaN(value) ? Double.POSITIVE_INFINITY : value, logRight);
    }
}
