package org.statmux.numerics.linear;

import java.util.stream.IntStream;

/**
 * Elimination without subtraction (Grassmann, Taksar and Heyman 1985). Each pivot is the sum of what leaves its state,
 * so every entry of a result is accurate relative to its own size, however small. The diagonal of {@code moves} is never
 * read: a generator and a transition matrix serve alike.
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
        Matrices.scale(weights, 1 / Matrices.sum(weights));
        return weights;
    }

    private static double[][] eliminate(double[][] moves, double[] deficits) {
        int size = moves.length;
        double[][] rows = Matrices.copy(moves);
        double[] leaving = deficits.clone();
        for (int start = 0; start < size; start += RowKernel.PANEL) {
            int first = start;
            int last = Math.min(size, first + RowKernel.PANEL);
            for (int i = first; i < last; i++) {
                reroute(rows, leaving, i, first, i, last);
                rows[i][i] = leaving[i] + Matrices.sum(rows[i], i + 1);
            }
            double work = (double) (size - last) * (size - first) * RowKernel.PANEL;
            RowKernel.forEach(last, size, work, i -> reroute(rows, leaving, i, first, last, last));
        }
        return rows;
    }

    /** Passes on what moves from a state into the eliminated states [first, last), of a panel that ends at a column. */
    private static void reroute(double[][] rows, double[] leaving, int state, int first, int last, int panelEnd) {
        double[] row = rows[state];
        double left = leaving[state];
        for (int k = first; k < last; k++) {
            if (row[k] != 0) {
                double[] through = rows[k];
                double share = row[k] / through[k];
                row[k] = share;
                left += share * leaving[k];
                RowKernel.add(row, share, through, k + 1, panelEnd);
            }
        }
        leaving[state] = left;
        RowKernel.accumulate(row, row, rows, first, last, panelEnd);
    }
}
