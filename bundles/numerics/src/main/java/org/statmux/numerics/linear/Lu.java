package org.statmux.numerics.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.statmux.api.Progress;

/**
 * A square matrix A, factored so that systems with it can be solved. {@link #of} takes any matrix; {@link Gth#factor}
 * takes an M-matrix, and then solves for non-negative right-hand sides without ever subtracting.
 *
 * <p>No method changes its argument. A singular matrix gives solutions that are not finite: see {@link #isSingular}.
 */
public final class Lu {
    /** L below the diagonal, D on it and U above, where the rows of A in {@link #order} are (I - L)(D - U). */
    private final double[][] factors;

    private final int[] order;

    Lu(double[][] factors, int[] order) {
        this.factors = factors;
        this.order = order;
    }

    /** Factors a matrix by Gaussian elimination with partial pivoting. */
    public static Lu of(double[][] matrix) {
        return of(matrix, Progress.NONE);
    }

    /** As {@link #of(double[][])}, checking for cancellation on the way. */
    public static Lu of(double[][] matrix, Progress progress) {
        int size = matrix.length;
        double[][] rows = Matrices.copy(matrix);
        Matrices.scale(rows, -1);
        int[] order = IntStream.range(0, size).toArray();
        for (int start = 0; start < size; start += RowKernel.PANEL) {
            progress.checkCancelled();
            int first = start;
            int last = Math.min(size, first + RowKernel.PANEL);
            factorPanel(rows, order, first, last);
            for (int i = first; i < last; i++) {
                RowKernel.accumulate(rows[i], rows[i], rows, first, i, last);
            }
            double work = (double) (size - last) * (size - last) * RowKernel.PANEL;
            RowKernel.forEach(last, size, work, i -> RowKernel.accumulate(rows[i], rows[i], rows, first, last, last));
        }
        return new Lu(rows, order);
    }

    /** Returns whether a pivot is 0 or not finite. */
    public boolean isSingular() {
        return IntStream.range(0, order.length).anyMatch(i -> factors[i][i] == 0 || !Double.isFinite(factors[i][i]));
    }

    /** Returns the column x with A x = column. */
    public double[] solve(double[] column) {
        double[] x = Matrices.select(column, order);
        for (int i = 0; i < x.length; i++) {
            x[i] += Matrices.dot(factors[i], x, 0, i);
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = (x[i] + Matrices.dot(factors[i], x, i + 1, x.length)) / factors[i][i];
        }
        return x;
    }

    /** Returns X with A X = columns. */
    public double[][] solve(double[][] columns) {
        int size = order.length;
        double[][] x = new double[size][];
        Arrays.setAll(x, i -> columns[order[i]].clone());
        double panelWork = (double) RowKernel.PANEL * Matrices.columns(columns);
        for (int start = 0; start < size; start += RowKernel.PANEL) {
            int first = start;
            int last = Math.min(size, first + RowKernel.PANEL);
            for (int i = first; i < last; i++) {
                RowKernel.accumulate(x[i], factors[i], x, first, i, 0);
            }
            RowKernel.forEach(
                    last,
                    size,
                    (size - last) * panelWork,
                    i -> RowKernel.accumulate(x[i], factors[i], x, first, last, 0));
        }
        for (int end = size; end > 0; end -= RowKernel.PANEL) {
            int first = Math.max(0, end - RowKernel.PANEL);
            int last = end;
            for (int i = last - 1; i >= first; i--) {
                RowKernel.accumulate(x[i], factors[i], x, i + 1, last, 0);
                Matrices.scale(x[i], 1 / factors[i][i]);
            }
            RowKernel.forEach(
                    0, first, first * panelWork, i -> RowKernel.accumulate(x[i], factors[i], x, first, last, 0));
        }
        return x;
    }

    /** Returns the row x with x A = row. */
    public double[] solveLeft(double[] row) {
        double[] y = row.clone();
        for (int i = 0; i < y.length; i++) {
            y[i] /= factors[i][i];
            RowKernel.add(y, y[i], factors[i], i + 1, y.length);
        }
        double[] x = new double[y.length];
        for (int i = y.length - 1; i >= 0; i--) {
            RowKernel.add(y, y[i], factors[i], 0, i);
            x[order[i]] = y[i];
        }
        return x;
    }

    public double[][] inverse() {
        return solve(Matrices.identity(order.length));
    }

    /** Eliminates the columns [first, last) on a transposed copy, in which they lie along the memory. */
    private static void factorPanel(double[][] rows, int[] order, int first, int last) {
        int size = rows.length;
        double[][] panel = new double[last - first][size];
        for (int i = first; i < size; i++) {
            for (int j = first; j < last; j++) {
                panel[j - first][i] = rows[i][j];
            }
        }
        for (int k = first; k < last; k++) {
            double[] column = panel[k - first];
            swap(rows, order, panel, k, largest(column, k));
            column[k] = -column[k];
            double reciprocal = 1 / column[k];
            for (int i = k + 1; i < size; i++) {
                column[i] *= reciprocal;
            }
            for (int j = k + 1; j < last; j++) {
                RowKernel.add(panel[j - first], panel[j - first][k], column, k + 1, size);
            }
        }
        for (int i = first; i < size; i++) {
            for (int j = first; j < last; j++) {
                rows[i][j] = panel[j - first][i];
            }
        }
    }

    private static int largest(double[] column, int from) {
        int best = from;
        double most = 0;
        for (int i = from; i < column.length; i++) {
            if (Math.abs(column[i]) > most) {
                most = Math.abs(column[i]);
                best = i;
            }
        }
        return best;
    }

    private static void swap(double[][] rows, int[] order, double[][] panel, int i, int j) {
        double[] row = rows[i];
        rows[i] = rows[j];
        rows[j] = row;
        int index = order[i];
        order[i] = order[j];
        order[j] = index;
        for (double[] column : panel) {
            double entry = column[i];
            column[i] = column[j];
            column[j] = entry;
        }
    }
}
