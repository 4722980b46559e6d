package org.statmux.numerics.linear;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Elimination without subtraction (Grassmann, Taksar and Heyman 1985). Each pivot 1 − p_ii is taken as Σ_{j≠i} p_ij,
 * the sum of what leaves its state, so every entry of a result is accurate relative to its own size, however small. The
 * diagonal of {@code moves} is never read: a generator and a transition matrix serve alike.
 */
public final class Gth {
    private static final double RESCALE_ABOVE = 1e100;

    private Gth() {}

    /**
     * Factors the M-matrix that has -moves off its diagonal and rows that add up to the deficits: I - P for a
     * substochastic P, or -T for a subgenerator T.
     *
     * @param moves the probabilities or rates between states, 0 or more
     * @param deficits the probability or rate of leaving from each state, 0 or more and computed without subtraction
     */
    public static Lu factor(double[][] moves, double[] deficits) {
        return new Lu(
                eliminate(moves, deficits), IntStream.range(0, moves.length).toArray());
    }

    /** Returns the stationary distribution of a chain with one closed class; transient states get 0. */
    public static double[] stationary(double[][] moves) {
        double[][] factors = eliminate(moves, new double[moves.length]);
        int closing = 0;
        while (factors[closing][closing] > 0) {
            closing++;
        }
        double[] weights = new double[moves.length];
        weights[closing] = 1;
        for (int i = closing; i > 0; i--) {
            if (weights[i] > RESCALE_ABOVE) {
                Matrices.scale(weights, 1 / weights[i]);
            }
            RowKernel.add(weights, weights[i], factors[i], 0, i);
        }
        return Matrices.normalize(weights);
    }

    /**
     * Returns the last pivot of that matrix when deficits may be negative, or minus infinity if an earlier pivot is not
     * positive. It is above 0 exactly if the matrix is a nonsingular M-matrix, so its root marks a Perron eigenvalue.
     */
    public static double lastPivot(double[][] moves, double[] deficits) {
        double[] leaving = deficits.clone();
        double[] magnitudes = new double[moves.length];
        double[][] factors = eliminate(moves, (i, row) -> {
            leaving[i] += Matrices.dot(row, leaving, 0, i);
            magnitudes[i] = Math.abs(deficits[i]) + Matrices.dot(row, magnitudes, 0, i);
            double onward = Matrices.sum(row, i + 1, row.length);
            double outflow = Arrays.stream(moves[i], 0, i).sum() + Matrices.sum(moves[i], i + 1, row.length);
            // Deficits of both signs can grow and cancel; the usual pivot, outflow less returns, is then the safer one.
            return magnitudes[i] + onward <= outflow + Math.abs(deficits[i])
                    ? leaving[i] + onward
                    : deficits[i] + outflow - row[i];
        });
        int last = moves.length - 1;
        boolean regular = IntStream.range(0, last).allMatch(i -> factors[i][i] > 0);
        return regular && !Double.isNaN(factors[last][last]) ? factors[last][last] : Double.NEGATIVE_INFINITY;
    }

    /** Gives a state's pivot from its row: multipliers, then what returns to it, then what moves on. */
    private interface PivotRule {
        double pivot(int state, double[] row);
    }

    private static double[][] eliminate(double[][] moves, double[] deficits) {
        double[] leaving = deficits.clone();
        return eliminate(moves, (i, row) -> {
            leaving[i] += Matrices.dot(row, leaving, 0, i);
            return leaving[i] + Matrices.sum(row, i + 1, row.length);
        });
    }

    private static double[][] eliminate(double[][] moves, PivotRule rule) {
        int size = moves.length;
        double[][] rows = Matrices.copy(moves);
        for (int i = 0; i < size; i++) {
            rows[i][i] = 0;
        }
        for (int start = 0; start < size; start += RowKernel.PANEL) {
            int first = start;
            int last = Math.min(size, first + RowKernel.PANEL);
            for (int i = first; i < last; i++) {
                reroute(rows, i, first, i, last);
                RowKernel.accumulate(rows[i], rows[i], rows, first, i, last);
                rows[i][i] = rule.pivot(i, rows[i]);
            }
            Span panel = new Span(first, last);
            double work = (double) (size - last) * (size - first) * RowKernel.PANEL;
            Cores.share(new Span(last, size), Cores.ROWS, work, below -> {
                for (int i = below.first(); i < below.last(); i++) {
                    reroute(rows, i, first, last, last);
                }
                RowKernel.accumulate(rows, rows, below, rows, panel, new Span(last, size));
            });
        }
        return rows;
    }

    /** Passes on what moves from a state into the eliminated states [first, last), as far as the end of their panel. */
    private static void reroute(double[][] rows, int state, int first, int last, int panelEnd) {
        double[] row = rows[state];
        for (int k = first; k < last; k++) {
            if (row[k] != 0) {
                double[] through = rows[k];
                double share = row[k] / through[k];
                row[k] = share;
                RowKernel.add(row, share, through, k + 1, panelEnd);
            }
        }
    }
}
