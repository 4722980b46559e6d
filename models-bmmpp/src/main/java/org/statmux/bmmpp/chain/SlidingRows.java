package org.statmux.bmmpp.chain;

import org.statmux.numerics.linear.Matrices;

/** Rows of blocks for the levels from some level up. They move up a level at a time, between two arrays of their own. */
final class SlidingRows {
    private final double[][] direct;
    private final int size;
    private double[][] rows;
    private double[][] spare;

    /**
     * Copies the first rows.
     *
     * @param direct the moves of any higher level that do not pass through the levels below it
     * @param size the columns of a block
     */
    SlidingRows(double[][] first, double[][] direct, int size) {
        this.direct = direct;
        this.size = size;
        this.rows = Matrices.copy(first);
        this.spare = new double[first.length][first[0].length];
    }

    /** Returns the rows themselves, which the next {@link #slide} overwrites. */
    double[][] rows() {
        return rows;
    }

    /** Becomes the next level's rows: its direct moves, plus ratio × the moves from this level to those above. */
    void slide(double[][] ratio, GeometricStages stages) {
        int lastOfHead = rows[0].length / size - stages.count() - 1;
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], size, rows[i], 0, lastOfHead * size);
            stages.unroll(rows[i], size, lastOfHead);
            System.arraycopy(direct[i], 0, spare[i], 0, direct[i].length);
        }
        Matrices.addProduct(spare, ratio, rows);
        double[][] used = rows;
        rows = spare;
        spare = used;
    }
}
