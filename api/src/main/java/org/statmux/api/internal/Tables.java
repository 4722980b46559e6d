package org.statmux.api.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Copies of arrays, which keep the API's types immutable. */
public final class Tables {
    private Tables() {}

    public static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    public static double[] select(double[] vector, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> vector[i]).toArray();
    }

    public static double[][] select(double[][] matrix, int[] indices) {
        return Arrays.stream(indices).mapToObj(i -> select(matrix[i], indices)).toArray(double[][]::new);
    }

    public static double dot(double[] left, double[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(i -> left[i] * right[i])
                .sum();
    }
}
