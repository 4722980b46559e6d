package org.statmux.mrp.grid;

import java.util.Arrays;
import org.statmux.numerics.linear.Lu;
import org.statmux.numerics.linear.Matrices;

/**
 * The sum of a smooth function over a panel, a long range of slots, as Σ wᵢ·f(kᵢ) over 16 of them. The weights sum the
 * polynomial through these values, which lie near the Chebyshev points of the range.
 */
final class ChebyshevSummation {
    static final int NODES = 16;

    /** The least range in which the rounded points differ and have positive weights. */
    static final int SHORTEST = 64;

    /** The slots at which the function is needed. */
    final long[] nodes = new long[NODES];

    /** The weight of each value in the sum over the range. */
    final double[] weights;

    /** For each node, the weight of each value in the sum over the later slots of the range. */
    final double[][] later = new double[NODES][];

    /**
     * The sum beyond k is a polynomial F with F(k - 1) - F(k) = f(k) that is 0 at the last slot; this solves for its
     * Chebyshev coefficients on [first - 1, last].
     */
    ChebyshevSummation(long first, long last) {
        long length = last - first + 1;
        double step = 2.0 / length;
        double[] places = new double[NODES];
        double[][] differences = new double[NODES][];
        for (int i = 0; i < NODES; i++) {
            long offset = Math.round((length - 1) * (1 - Math.cos(Math.PI * (i + 0.5) / NODES)) / 2);
            nodes[i] = first + offset;
            places[i] = (offset + 1) * step - 1;
            differences[i] = dividedDifferences(places[i], places[i] - step);
        }
        Lu coefficients = Lu.of(differences);
        weights = coefficients.solveLeft(sumsBeyond(-1, step));
        Arrays.setAll(later, i -> coefficients.solveLeft(sumsBeyond(places[i], step)));
    }

    private static double[] sumsBeyond(double place, double step) {
        return Matrices.scale(dividedDifferences(1, place), (1 - place) / step);
    }

    /** Returns (T(x) - T(y)) / (x - y) for the Chebyshev polynomials from degree 1, without that subtraction. */
    private static double[] dividedDifferences(double x, double y) {
        double[] differences = new double[NODES];
        differences[0] = 1;
        double before = 1;
        double atY = y;
        for (int n = 1; n < NODES; n++) {
            differences[n] = 2 * atY + 2 * x * differences[n - 1] - (n > 1 ? differences[n - 2] : 0);
            double next = 2 * y * atY - before;
            before = atY;
            atY = next;
        }
        return differences;
    }
}
