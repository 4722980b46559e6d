package org.statmux.numerics.linear;

/**
 * The loops in which products, factorisations and solves spend their time: adding multiples of rows to rows. Every array
 * in a loop has the same index, which is what lets the JIT compiler use the vector units. It does so only for small loop
 * bodies: two targets by three rows is the largest that Java 17 takes, and a larger one runs four times slower.
 *
 * <p>{@code Math.fma} would gain a seventh, but is a thousand times slower where the processor lacks it.
 */
final class RowKernel {
    /** How many states a factorisation eliminates before it updates the rest. */
    static final int PANEL = 24;

    /** A tile of this many rows and columns stays in the first-level cache while the targets pass. */
    private static final int TILE_ROWS = 12;

    private static final int TILE_COLUMNS = 320;

    /** So many targets stay in the second-level cache while the tiles pass. */
    private static final int TARGETS = 64;

    private RowKernel() {}

    /** Adds weights[i][k] × rows[k] to targets[i] in some columns, for each i in one span and k in another. */
    static void accumulate(double[][] targets, double[][] weights, Span into, double[][] rows, Span of, Span columns) {
        int tiles = (columns.length() + TILE_COLUMNS - 1) / TILE_COLUMNS;
        for (int first = into.first(); first < into.last(); first += TARGETS) {
            Span group = new Span(first, Math.min(into.last(), first + TARGETS));
            for (int tile = 0; tile < tiles; tile++) {
                accumulateTile(targets, weights, group, rows, of, columns.part(tile, tiles));
            }
        }
    }

    /** Adds weights[k] × rows[k] to the target for k in [first, last), from one column on. */
    static void accumulate(double[] target, double[] weights, double[][] rows, int first, int last, int column) {
        accumulate(target, weights, rows, first, last, column, target.length);
    }

    /** Adds weight × row to the target in the columns [from, to). */
    static void add(double[] target, double weight, double[] row, int from, int to) {
        if (weight != 0) {
            for (int j = from; j < to; j++) {
                target[j] += weight * row[j];
            }
        }
    }

    private static void accumulateTile(
            double[][] targets, double[][] weights, Span into, double[][] rows, Span of, Span columns) {
        for (int first = of.first(); first < of.last(); first += TILE_ROWS) {
            int last = Math.min(of.last(), first + TILE_ROWS);
            int i = into.first();
            for (; i + 2 <= into.last(); i += 2) {
                accumulateTwo(targets[i], weights[i], targets[i + 1], weights[i + 1], rows, first, last, columns);
            }
            if (i < into.last()) {
                accumulate(targets[i], weights[i], rows, first, last, columns.first(), columns.last());
            }
        }
    }

    private static void accumulate(
            double[] target, double[] weights, double[][] rows, int first, int last, int from, int to) {
        int k = first;
        for (; k + 4 <= last; k += 4) {
            if (weights[k] != 0 || weights[k + 1] != 0 || weights[k + 2] != 0 || weights[k + 3] != 0) {
                addFourToOne(target, weights, rows, k, from, to);
            }
        }
        for (; k < last; k++) {
            add(target, weights[k], rows[k], from, to);
        }
    }

    private static void accumulateTwo(
            double[] one, double[] u, double[] two, double[] v, double[][] rows, int first, int last, Span columns) {
        int k = first;
        for (; k + 3 <= last; k += 3) {
            if (u[k] != 0 || u[k + 1] != 0 || u[k + 2] != 0 || v[k] != 0 || v[k + 1] != 0 || v[k + 2] != 0) {
                addThreeToTwo(one, u, two, v, rows, k, columns.first(), columns.last());
            }
        }
        for (; k < last; k++) {
            add(one, u[k], rows[k], columns.first(), columns.last());
            add(two, v[k], rows[k], columns.first(), columns.last());
        }
    }

    private static void addFourToOne(double[] target, double[] weights, double[][] rows, int k, int from, int to) {
        double a = weights[k];
        double b = weights[k + 1];
        double c = weights[k + 2];
        double d = weights[k + 3];
        double[] p = rows[k];
        double[] q = rows[k + 1];
        double[] r = rows[k + 2];
        double[] s = rows[k + 3];
        for (int j = from; j < to; j++) {
            target[j] += (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
        }
    }

    private static void addThreeToTwo(
            double[] one, double[] u, double[] two, double[] v, double[][] rows, int k, int from, int to) {
        double u0 = u[k];
        double u1 = u[k + 1];
        double u2 = u[k + 2];
        double v0 = v[k];
        double v1 = v[k + 1];
        double v2 = v[k + 2];
        double[] p = rows[k];
        double[] q = rows[k + 1];
        double[] r = rows[k + 2];
        for (int j = from; j < to; j++) {
            double x = p[j];
            double y = q[j];
            double z = r[j];
            one[j] += u0 * x + u1 * y + u2 * z;
            two[j] += v0 * x + v1 * y + v2 * z;
        }
    }
}
