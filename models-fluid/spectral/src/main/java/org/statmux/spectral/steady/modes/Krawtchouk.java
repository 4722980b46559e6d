package org.statmux.spectral.steady.modes;

import java.util.Arrays;
import org.statmux.numerics.linear.Matrices;

/**
 * One class's eigenvectors, the coefficients of (z − z₁)^K·(z − z₂)^(N−K) (Ren and Kobayashi 1995, eq. 27), scaled as
 * for eq. 33. They are Krawtchouk functions of the number on. Their recurrence runs from both ends towards the middle,
 * the way in which entries grow, so the smallest keep their digits.
 */
final class Krawtchouk {
    private static final double LARGE = 1e100;

    private final int count;

    /** [i]: √((i + 1)(N - i)), which joins i and i + 1 sources on. */
    private final double[] couplings;

    Krawtchouk(int count) {
        this.count = count;
        this.couplings = new double[count];
        Arrays.setAll(couplings, i -> Math.sqrt((i + 1.0) * (count - i)));
    }

    /**
     * Returns the unit vector in which some sources are in the eigenvector (sin, -cos) and the rest in (cos, sin). Its
     * first entry is not negative.
     */
    double[] vector(int lower, double cos, double sin) {
        int middle = (int) Math.min(count - 1L, Math.round((count - lower) * sin * sin + lower * cos * cos));
        double[] vector = recur(lower, cos, sin, middle + 2, count + 1);
        // Counting the sources that are off instead exchanges cos and sin.
        double[] fromTop = recur(lower, sin, cos, count - middle + 1, count - middle + 1);
        double near = fromTop[count - middle];
        double far = fromTop[count - middle - 1];
        double scale = (vector[middle] * near + vector[middle + 1] * far) / (near * near + far * far);
        for (int on = middle + 1; on <= count; on++) {
            vector[on] = scale * fromTop[count - on];
        }
        return Matrices.scale(vector, 1 / Math.sqrt(Matrices.dot(vector, vector)));
    }

    /** Returns an array of some length whose first entries are the vector's, up to a positive factor. */
    private double[] recur(int lower, double cos, double sin, int entries, int length) {
        double[] vector = new double[length];
        double mixing = cos * sin;
        vector[0] = 1;
        double current = 1;
        double behind = 0;
        int firstNonZero = 0;
        for (int on = 0; on + 1 < entries; on++) {
            double spread = count - 2.0 * on;
            double diagonal = sin < cos ? (on - lower) + spread * sin * sin : (count - on - lower) - spread * cos * cos;
            double coupling = mixing * couplings[on];
            double next = (diagonal * current - behind) * (1 / coupling);
            behind = coupling * current;
            current = next;
            vector[on + 1] = next;
            if (Math.abs(next) > LARGE) {
                double shrink = 1 / Math.abs(next);
                for (int i = firstNonZero; i <= on + 1; i++) {
                    vector[i] *= shrink;
                }
                while (vector[firstNonZero] == 0) {
                    firstNonZero++;
                }
                current *= shrink;
                behind *= shrink;
            }
        }
        return vector;
    }
}
