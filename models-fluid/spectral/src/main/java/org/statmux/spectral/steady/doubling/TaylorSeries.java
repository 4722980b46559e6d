package org.statmux.spectral.steady.doubling;

import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.numerics.linear.Matrices;

/** The Taylor series of weights × exp(depth × slope), within a range of levels that is thin enough for it. */
final class TaylorSeries {
    private static final int DEGREE = 12;

    /** The most changes of state that the range may hold on average, for the series to be exact to rounding. */
    private static final double THIN = 0.125;

    private static final int POWERS = 4;

    private final double thickness;

    /** [k]: weights × (thickness × slope)^k / k!. */
    private final double[][] terms = new double[DEGREE + 1][];

    TaylorSeries(double[] weights, double[][] slope, double thickness) {
        this.thickness = thickness;
        terms[0] = weights;
        for (int k = 1; k < terms.length; k++) {
            terms[k] = Matrices.scale(Matrices.multiply(terms[k - 1], slope), thickness / k);
        }
    }

    /** Returns the greatest thickness at which the series holds. */
    static double thickest(double[][] slope) {
        return THIN / fastestChange(slope, 0, slope.length);
    }

    /** Returns the most changes of state per unit of level, among the states [first, last). */
    static double fastestChange(double[][] slope, int first, int last) {
        return IntStream.range(first, last)
                .mapToDouble(i -> Math.abs(slope[i][i]))
                .max()
                .orElseThrow();
    }

    /** Returns the series at a depth, times a column of values. */
    double at(double depth, double[] values) {
        double sum = 0;
        for (int k = DEGREE; k >= 0; k--) {
            sum = sum * depth / thickness + Matrices.dot(terms[k], values);
        }
        return sum;
    }

    /** Returns the integral of that over the whole thickness. */
    double integral(double[] values) {
        return thickness
                * IntStream.rangeClosed(0, DEGREE)
                        .mapToDouble(k -> Matrices.dot(terms[k], values) / (k + 1))
                        .sum();
    }

    /** Returns exp(thickness × slope) by blocks of powers (Paterson and Stockmeyer), with a sparse one on the left. */
    static double[][] exponential(double[][] slope, double thickness, Progress progress) {
        double[][][] powers = new double[POWERS + 1][][];
        powers[0] = Matrices.identity(slope.length);
        powers[1] = Matrices.scale(Matrices.copy(slope), thickness);
        for (int k = 2; k <= POWERS; k++) {
            progress.checkCancelled();
            powers[k] = Matrices.multiply(powers[1], powers[k - 1]);
        }
        double coefficient =
                1 / IntStream.rangeClosed(1, DEGREE).asDoubleStream().reduce(1, (a, b) -> a * b);
        double[][] sum = Matrices.scale(Matrices.copy(powers[POWERS]), coefficient);
        for (int k = DEGREE - 1; k >= 0; k--) {
            coefficient *= k + 1;
            Matrices.addScaled(sum, coefficient, powers[k % POWERS]);
            if (k > 0 && k % POWERS == 0) {
                progress.checkCancelled();
                sum = Matrices.multiply(powers[POWERS], sum);
            }
        }
        return sum;
    }
}
