package org.statmux.bmmpp.queue;

import java.util.Arrays;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Logs;

/**
 * The greatest eigenvalue of an irreducible matrix that is not negative off its diagonal, by Noda's inverse iteration.
 * The matrix is given by its row sums, so that an eigenvalue near 0 keeps its digits.
 */
public final class Perron {
    private static final int MOST_ITERATIONS = 2000;
    private static final double SETTLED = 1e-12;

    private final double value;
    private final double[] logRight;

    private Perron(double value, double[] logRight) {
        this.value = value;
        this.logRight = logRight;
    }

    /** Finds the eigenvalue; it is infinite if the entries are beyond a double. The diagonal of moves is not read. */
    public static Perron of(double[][] moves, double[] rowSums) {
        int size = rowSums.length;
        double[] logRight = new double[size];
        double highest = Arrays.stream(rowSums).max().orElseThrow();
        if (size == 1 || !Double.isFinite(highest)) {
            return new Perron(Double.isFinite(highest) ? highest : Double.POSITIVE_INFINITY, logRight);
        }
        double[][] scaled = Matrices.copy(moves);
        double[] deficits = Arrays.stream(rowSums).map(sum -> highest - sum).toArray();
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            if (Matrices.sum(deficits) == 0) {
                return fromVectors(scaled, logRight, rowSums);
            }
            double[] factors = Gth.factor(scaled, deficits).solve(ones);
            double most = Arrays.stream(factors).max().orElseThrow();
            double least = Arrays.stream(factors).min().orElseThrow();
            if (!(least > 0 && Double.isFinite(most))) {
                break;
            }
            for (int i = 0; i < size; i++) {
                logRight[i] += Math.log(factors[i] / most);
                deficits[i] = most - least <= SETTLED * most ? 0 : 1 / factors[i] - 1 / most;
                for (int j = 0; j < size; j++) {
                    scaled[i][j] *= factors[j] / factors[i];
                }
            }
        }
        return new Perron(Double.POSITIVE_INFINITY, logRight);
    }

    /** The eigenvalue is the mean of the row sums under the left eigenvector. */
    private static Perron fromVectors(double[][] scaled, double[] logRight, double[] rowSums) {
        double[] logLeft = Gth.stationary(scaled);
        Arrays.setAll(logLeft, i -> Math.log(logLeft[i]) - logRight[i]);
        double logTotal = Logs.sum(logLeft);
        double value = 0;
        for (int i = 0; i < rowSums.length; i++) {
            value += Math.exp(logLeft[i] - logTotal) * rowSums[i];
            logRight[i] += logTotal;
        }
        return new Perron(Double.isNaN(value) ? Double.POSITIVE_INFINITY : value, logRight);
    }

    public double value() {
        return value;
    }

    /** Returns the logarithms of the right eigenvector v, scaled so that uv = 1 for the left one u that adds up to 1. */
    public double[] logRight() {
        return logRight.clone();
    }
}
