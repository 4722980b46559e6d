package org.statmux.sources;

import java.util.List;

/** Parameters' lists as the arrays that views take. */
final class Lists {
    private Lists() {}

    static double[] vector(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    static double[][] matrix(List<List<Double>> rows) {
        return rows.stream().map(Lists::vector).toArray(double[][]::new);
    }
}
