package org.statmux.spectral.steady;

import java.util.Arrays;

/** Arithmetic entry by entry. */
final class Vectors {
    private Vectors() {}

    /** Returns the products, as many as the first vector has entries. */
    static double[] times(double[] first, double[] second) {
        double[] product = new double[first.length];
        Arrays.setAll(product, i -> first[i] * second[i]);
        return product;
    }
}
