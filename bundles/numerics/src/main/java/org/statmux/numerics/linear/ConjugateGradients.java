package org.statmux.numerics.linear;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.statmux.api.Progress;

/** Solves a symmetric positive definite system that is known only by its products with vectors. */
public final class ConjugateGradients {
    private static final int MAX_STEPS = 1000;
    private static final double RESIDUAL = 1e-17;

    private ConjugateGradients() {}

    /** Returns x with A x = column, to rounding; or NaNs, if A is too close to singular for the steps to settle. */
    public static double[] solve(UnaryOperator<double[]> product, double[] column, Progress progress) {
        // Scaled, since the method squares the entries.
        RealVector target = new ArrayRealVector(column);
        double size = Math.max(target.getLInfNorm(), Double.MIN_NORMAL);
        RealLinearOperator matrix = new RealLinearOperator() {
            @Override
            public int getRowDimension() {
                return column.length;
            }

            @Override
            public int getColumnDimension() {
                return column.length;
            }

            @Override
            public RealVector operate(RealVector vector) {
                progress.checkCancelled();
                return new ArrayRealVector(product.apply(vector.toArray()), false);
            }
        };
        try {
            return new ConjugateGradient(MAX_STEPS, RESIDUAL, false)
                    .solve(matrix, target.mapDivide(size))
                    .mapMultiply(size)
                    .toArray();
        } catch (MaxCountExceededException unsettled) {
            return new ArrayRealVector(column.length, Double.NaN).toArray();
        }
    }
}
