package org.statmux.mrp.grid;

import java.util.Arrays;

/** Arithmetic on functions of the slot, held as arrays that are 0 beyond their length. */
public final class Sequences {
    /** The function that is 0 everywhere. */
    public static final double[] ZERO = {};

    private Sequences() {}

    /** Returns so many functions that are 0 everywhere. */
    public static double[][] zeros(int count) {
        double[][] curves = new double[count][];
        Arrays.fill(curves, ZERO);
        return curves;
    }

    /** Returns target + left × right up to a length: the target itself, unless it had to grow. */
    public static double[] addProduct(double[] target, double[] left, double[] right, int length) {
        int end = Math.min(length, Math.min(left.length, right.length));
        double[] sum = target.length < end ? Arrays.copyOf(target, end) : target;
        for (int k = 0; k < end; k++) {
            sum[k] += left[k] * right[k];
        }
        return sum;
    }

    /** Returns target + factor × curve: the target itself, unless it had to grow. */
    public static double[] addScaled(double[] target, double factor, double[] curve) {
        int end = factor == 0 ? 0 : curve.length;
        double[] sum = target.length < end ? Arrays.copyOf(target, end) : target;
        for (int k = 0; k < end; k++) {
            sum[k] += factor * curve[k];
        }
        return sum;
    }

    /** Returns a copy in which the entry at the horizon takes in all later ones, without trailing zeros. */
    public static double[] fold(double[] curve, int horizon) {
        double[] folded = Arrays.copyOf(curve, Math.min(curve.length, horizon + 1));
        for (int k = horizon + 1; k < curve.length; k++) {
            folded[horizon] += curve[k];
        }
        int length = folded.length;
        while (length > 0 && folded[length - 1] == 0) {
            length--;
        }
        return length == folded.length ? folded : Arrays.copyOf(folded, length);
    }
}
