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
    /** The kernel takes targets in twos and rows in threes, so it is quickest on multiples of this. */
    private static final int WHOLE_STEPS = 6;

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
        double[][] rows = Matrices.scale(Matrices.copy(matrix), -1);
        int[] order = IntStream.range(0, size).toArray();
        for (int start = 0; start < size; start += RowKernel.PANEL) {
            progress.checkCancelled();
            int first = start;
            int last = Math.min(size, first + RowKernel.PANEL);
            factorPanel(rows, order, first, last);
            for (int i = first; i < last; i++) {
                RowKernel.accumulate(rows[i], rows[i], rows, first, i, last);
            }
            Span panel = new Span(first, last);
            Cores.share(
                    new Span(last, size),
                    Cores.ROWS,
                    (double) (size - last) * (size - last) * RowKernel.PANEL,
                    below -> RowKernel.accumulate(rows, rows, below, rows, panel, new Span(last, size)));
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
        int width = Matrices.columns(columns);
        double[][] solution = new double[size][width];
        Cores.share(new Span(0, width), Cores.COLUMNS, (double) size * size * width, part -> {
            // A copy of its own keeps each core off the other's cache lines.
            double[][] x = new double[size][];
            Arrays.setAll(x, i -> Arrays.copyOfRange(columns[order[i]], part.first(), part.last()));
            substituteDown(x, new Span(0, size));
            substituteUp(x, new Span(0, size));
            for (int i = 0; i < size; i++) {
                System.arraycopy(x[i], 0, solution[i], part.first(), part.length());
            }
        });
        return solution;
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

    /** Applies (I - L)⁻¹ by halves, which turns nearly all of the work into products. */
    private void substituteDown(double[][] x, Span rows) {
        if (rows.length() <= WHOLE_STEPS) {
            for (int i = rows.first(); i < rows.last(); i++) {
                RowKernel.accumulate(x[i], factors[i], x, rows.first(), i, 0);
            }
            return;
        }
        Span upper = new Span(rows.first(), middle(rows));
        Span lower = new Span(upper.last(), rows.last());
        substituteDown(x, upper);
        RowKernel.accumulate(x, factors, lower, x, upper, new Span(0, x[0].length));
        substituteDown(x, lower);
    }

    /** Applies (D - U)⁻¹ likewise. */
    private void substituteUp(double[][] x, Span rows) {
        if (rows.length() <= WHOLE_STEPS) {
            for (int i = rows.last() - 1; i >= rows.first(); i--) {
                RowKernel.accumulate(x[i], factors[i], x, i + 1, rows.last(), 0);
                Matrices.scale(x[i], 1 / factors[i][i]);
            }
            return;
        }
        Span upper = new Span(rows.first(), middle(rows));
        Span lower = new Span(upper.last(), rows.last());
        substituteUp(x, lower);
        RowKernel.accumulate(x, factors, upper, x, lower, new Span(0, x[0].length));
        substituteUp(x, upper);
    }

    private static int middle(Span rows) {
        return rows.first() + (rows.length() + WHOLE_STEPS) / (2 * WHOLE_STEPS) * WHOLE_STEPS;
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
