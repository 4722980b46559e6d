package org.statmux.asymptotic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.numerics.linear.Gth;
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
                .map(i -> (i + busiest + 1) % rates.length)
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
        double atPeak = copies * deviations[deviations.length - 1];
        return Math.min(atPeak, Roots.ofRising(allowed -> -shortfall(z, allowed), atPeak / 4));
    }

    @Override
    public double shortfall(double z, double allowed) {
        if (allowed <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        double[] rowSums =
                Arrays.stream(deviations).map(d -> z * (allowed / copies - d)).toArray();
        progress.checkCancelled();
        return -copies * Gth.lastPivot(generator, rowSums) / z;
    }
}
