package org.statmux.numerics.linear;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The one loop in which products, factorisations and solves spend their time: adding multiples of rows to a row. Every
 * array in it has the same index, which is what lets the JIT compiler use the vector units.
 */
final class RowKernel {
    /** How many source rows are used at a time, so that they stay in the cache while the targets pass. */
    static final int PANEL = 32;

    private static final double PARALLEL_WORK = 4e5;
    private static final int TARGETS_PER_TASK = 16;

    private RowKernel() {}

    /** Adds weights[k] × rows[k] to the target for k in [first, last), from one column to the end. */
    static void accumulate(double[] target, double[] weights, double[][] rows, int first, int last, int column) {
        int k = first;
        for (; k + 4 <= last; k += 4) {
            double a = weights[k];
            double b = weights[k + 1];
            double c = weights[k + 2];
            double d = weights[k + 3];
            if (a != 0 || b != 0 || c != 0 || d != 0) {
                addFour(target, a, rows[k], b, rows[k + 1], c, rows[k + 2], d, rows[k + 3], column);
            }
        }
        for (; k < last; k++) {
            add(target, weights[k], rows[k], column, target.length);
        }
    }

    /** Adds weight × row to the target in the columns [from, to). */
    static void add(double[] target, double weight, double[] row, int from, int to) {
        if (weight != 0) {
            for (int j = from; j < to; j++) {
                target[j] += weight * row[j];
            }
        }
    }

    /** Runs a task for each index in [from, to), on all cores if the multiplications in all are worth it. */
    static void forEach(int from, int to, double multiplications, IntConsumer task) {
        forEachGroup(from, to, multiplications, (first, last) -> {
            for (int i = first; i < last; i++) {
                task.accept(i);
            }
        });
    }

    /** Work on the indices in [first, last). */
    interface GroupTask {
        void run(int first, int last);
    }

    static void forEachGroup(int from, int to, double multiplications, GroupTask task) {
        if (multiplications < PARALLEL_WORK) {
            task.run(from, to);
            return;
        }
        IntStream.range(0, (to - from + TARGETS_PER_TASK - 1) / TARGETS_PER_TASK)
                .parallel()
                .map(group -> from + group * TARGETS_PER_TASK)
                .forEach(first -> task.run(first, Math.min(to, first + TARGETS_PER_TASK)));
    }

    private static void addFour(
            double[] target,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r,
            double d,
            double[] s,
            int from) {
        for (int j = from; j < target.length; j++) {
            target[j] += (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
        }
    }
}
