package org.statmux.numerics.laplace;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.statmux.numerics.complex.Complex;

/**
 * Sums Fourier series at one time with weights that fall smoothly from 1 to 0.
 *
 * <p>Euler summation (Abate and Whitt 1995) is such a taper, with binomial weights that suit only the time T. These follow
 * the window exp(β·√(1 - x²)), under which a kink or a jump disturbs the sum exponentially little in the number of terms times
 * its distance. One set of terms thus serves a range of times.
 */
final class Taper {
    /** The fewest terms of which an eighth still has a taper of the same shape. */
    static final int EXTRAPOLATE_FROM = 192;

    /** The β at which the window's edge is lost in rounding. */
    private static final double STEEPEST = 36;

    private final double angle;
    private final double onsetAngle;
    private final Map<Integer, Complex[]> weights = new HashMap<>();

    /** Prepares for a time that lies {@code elapsed} after the function sets in. */
    Taper(Contour contour, double time, double elapsed) {
        this.angle = Math.PI * time / contour.halfPeriod();
        this.onsetAngle = Math.PI * elapsed / contour.halfPeriod();
    }

    /** Returns the weighted sum of the first terms, each turned to the time. */
    Complex sum(List<Complex> terms, int count) {
        Complex[] factors = weights.computeIfAbsent(count, this::weights);
        double re = 0;
        double im = 0;
        for (int k = 0; k < count; k++) {
            Complex product = terms.get(k).times(factors[k]);
            re += product.re();
            im += product.im();
        }
        return new Complex(re, im);
    }

    private Complex[] weights(int count) {
        int plain = count / 4;
        int width = count - plain;
        double steepness = Math.min(STEEPEST, onsetAngle * width / 2);
        double[] remaining = new double[width + 1];
        for (int i = width - 1; i >= 0; i--) {
            double x = (2 * i + 1.0) / width - 1;
            remaining[i] = remaining[i + 1] + Math.exp(steepness * (Math.sqrt(1 - x * x) - 1));
        }
        Complex[] factors = new Complex[count];
        for (int k = 0; k < count; k++) {
            double weight = remaining[Math.max(0, k - plain)] / remaining[0];
            factors[k] = new Complex(weight * Math.cos(k * angle), weight * Math.sin(k * angle));
        }
        return factors;
    }
}
