package org.statmux.numerics.markov;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Roots;

/**
 * The rate that a Markov-modulated source needs for its queue's tail to decay at a rate z: the largest eigenvalue ν of
 * R + Q/z (Elwalid and Mitra 1993). It is given as the excess over the mean rate, which keeps its digits at loads near 1.
 *
 * <p>A rate c exceeds ν exactly when z(c - R) - Q is a nonsingular M-matrix, that is, when its elimination meets only
 * positive pivots. So ν is the root of the last pivot, which keeps its digits when the time scales are far apart.
 */
public final class EffectiveBandwidth {
    private final double[][] generator;
    private final double[] deviations;
    private final Progress progress;

    /** Takes a chain whose rate is not the same in all states. */
    public EffectiveBandwidth(double[][] generator, double[] rates, double meanRate, Progress progress) {
        int busiest = Matrices.argmax(rates);
        // The busiest state is eliminated last, which keeps the earlier pivots positive for longest.
        int[] states = IntStream.range(0, rates.length)
                .map(i -> (i + busiest + 1) % rates.length)
                .toArray();
        this.generator = Matrices.select(generator, states, states);
        this.deviations =
                Arrays.stream(states).mapToDouble(i -> rates[i] - meanRate).toArray();
        this.progress = progress;
    }

    /**
     * Returns the excess of a chain with two states, the root above 0 of e² + (η/z - skew)·e = variance.
     *
     * @param step the second state's rate less the first's
     * @param up the rate from the first state to the second
     * @param down the rate back
     */
    public static double excessOfTwoStates(double z, double step, double up, double down) {
        if (step == 0) {
            return 0;
        }
        double decay = up + down;
        double deviation = Math.abs(step) * Math.sqrt(up / decay * (down / decay));
        double half = (decay / z - step * ((down - up) / decay)) / 2;
        double root = Math.hypot(half, deviation);
        return half > 0 ? deviation * (deviation / (half + root)) : root - half;
    }

    /** Returns ν less the mean rate; it rises with z. */
    public double excess(double z) {
        double atPeak = deviations[deviations.length - 1];
        return Math.min(atPeak, Roots.ofRising(allowed -> -shortfall(z, allowed), atPeak / 4));
    }

    /** Returns a number with the sign of {@code excess(z) - allowed}, for the cost of one elimination. */
    public double shortfall(double z, double allowed) {
        if (allowed <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        progress.checkCancelled();
        double[] rowSums = Arrays.stream(deviations)
                .map(deviation -> z * (allowed - deviation))
                .toArray();
        return -Gth.lastPivot(generator, rowSums) / z;
    }
}
