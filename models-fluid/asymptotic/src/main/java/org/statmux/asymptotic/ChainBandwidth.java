package org.statmux.asymptotic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Roots;

/**
 * The effective bandwidth of copies of any Markov chain: the largest eigenvalue ν of R + Q/z.
 *
 * <p>A rate c exceeds ν exactly when z(c - R) - Q is a nonsingular M-matrix, that is, when its elimination meets only
 * positive pivots. So ν is the root of the last pivot, which keeps its digits when the time scales are far apart.
 */
final class ChainBandwidth implements Bandwidth {
    private final double[][] generator;
    private final double[] deviations;
    private final double copies;
    private final Progress progress;

    ChainBandwidth(MarkovRate chain, double copies, Progress progress) {
        double[] rates = chain.rates();
        int busiest = IntStream.range(0, rates.length)
                .reduce((a, b) -> rates[b] > rates[a] ? b : a)
                .orElseThrow();
        // The busiest state is eliminated last, which keeps the earlier pivots positive for longest.
        int[] states = IntStream.range(0, rates.length)
                .map(i -> (i + busiest) % rates.length)
                .toArray();
        double mean = chain.meanRate() / chain.parts();
        this.generator = Matrices.select(chain.generator(), states, states);
        this.deviations =
                Arrays.stream(states).mapToDouble(i -> rates[i] - mean).toArray();
        this.copies = copies;
        this.progress = progress;
    }

    @Override
    public double excess(double z) {
        double atPeak = copies * deviations[0];
        return Math.min(atPeak, Roots.ofRising(allowed -> -shortfall(z, allowed), atPeak / 4));
    }

    @Override
    public double shortfall(double z, double allowed) {
        if (allowed <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        double[] rowSums =
                Arrays.stream(deviations).map(d -> z * (allowed / copies - d)).toArray();
        double pivot = lastPivot(rowSums);
        return Double.isNaN(pivot) ? Double.POSITIVE_INFINITY : -copies * pivot / z;
    }

    /** Eliminates diag(rowSums) - Q from its last state; returns minus infinity if an earlier pivot is not positive. */
    private double lastPivot(double[] rowSums) {
        int states = rowSums.length;
        double[][] moves = Matrices.copy(generator);
        double[] diagonal = new double[states];
        double[] rounding = new double[states];
        for (int i = 0; i < states; i++) {
            diagonal[i] = rowSums[i] - moves[i][i];
            rounding[i] = Math.abs(rowSums[i]);
            moves[i][i] = 0;
        }
        for (int k = states - 1; ; k--) {
            progress.checkCancelled();
            double[] last = moves[k];
            double leaving = Arrays.stream(last, 0, k).sum();
            // Two equal forms of the pivot. Row sums cancel less when z is small, and the diagonal when it is large.
            boolean byRowSum = rounding[k] + leaving < Math.abs(diagonal[k]) - generator[k][k] + last[k];
            double pivot = byRowSum ? rowSums[k] + leaving : diagonal[k] - last[k];
            if (k == 0) {
                return pivot;
            }
            if (!(pivot > 0)) {
                return Double.NEGATIVE_INFINITY;
            }
            for (int i = 0; i < k; i++) {
                double[] row = moves[i];
                double share = row[k] / pivot;
                if (share != 0) {
                    rowSums[i] += share * rowSums[k];
                    rounding[i] += share * rounding[k];
                    for (int j = 0; j < k; j++) {
                        row[j] += share * last[j];
                    }
                }
            }
        }
    }
}
