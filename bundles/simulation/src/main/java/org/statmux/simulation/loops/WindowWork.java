package org.statmux.simulation.loops;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.statmux.numerics.scalar.Logs;

/** The cells of a loop, sorted into a few levels by the work in one window before them. */
public final class WindowWork {
    private static final int LEVELS = 127;

    /** The work of each level, and the level of each cell. */
    final double[] work = new double[LEVELS];

    final byte[] levels;
    private final Loop loop;
    /** The share of the loop's time in each level. */
    private final double[] shares = new double[LEVELS];

    /** The cells in the order of their levels, with running sums of their time and of their own records' work. */
    final class Sorted {
        private final int[] firsts = new int[LEVELS + 1];
        private final int[] cells = new int[levels.length];
        private final double[][] sums = new double[2][levels.length + 1];

        Sorted() {
            for (byte level : levels) {
                firsts[level + 1]++;
            }
            Arrays.setAll(firsts, level -> level == 0 ? 0 : firsts[level - 1] + firsts[level]);
            int[] next = firsts.clone();
            for (int cell = 0; cell < levels.length; cell++) {
                cells[next[levels[cell]]++] = cell;
            }
            for (int at = 0; at < cells.length; at++) {
                sums[0][at + 1] = sums[0][at] + (loop.edges[cells[at] + 1] - loop.edges[cells[at]]) / loop.period;
                sums[1][at + 1] = sums[1][at] + loop.workOf(cells[at]) / loop.total();
            }
        }

        /** Returns a level's share of the time, or of the work. */
        double share(int level, boolean ofWork) {
            double[] sum = sums[ofWork ? 1 : 0];
            return sum[firsts[level + 1]] - sum[firsts[level]];
        }

        int drawCell(int level, boolean byWork, SplittableRandom random) {
            return cells[Loop.pick(sums[byWork ? 1 : 0], firsts[level], firsts[level + 1], random)];
        }
    }

    private @Nullable Sorted sorted;

    public WindowWork(Loop loop, double window) {
        this.loop = loop;
        double[] byCell = loop.workBefore(window);
        double least = Arrays.stream(byCell).min().orElseThrow();
        double range = Arrays.stream(byCell).max().orElseThrow() - least;
        levels = new byte[byCell.length];
        for (int cell = 0; cell < byCell.length; cell++) {
            int level = range > 0 ? (int) Math.ceil((byCell[cell] - least) / range * (LEVELS - 1)) : 0;
            double share = (loop.edges[cell + 1] - loop.edges[cell]) / loop.period;
            levels[cell] = (byte) level;
            shares[level] += share;
            work[level] += share * byCell[cell];
        }
        double mean = 0;
        for (int level = 0; level < LEVELS; level++) {
            mean += work[level];
            work[level] = shares[level] > 0 ? work[level] / shares[level] : 0;
        }
        // That errs on the high side, and an error in the mean would count once for every copy.
        double offset = loop.total() * window / loop.period - mean;
        Arrays.setAll(work, level -> work[level] + offset);
    }

    /** Returns log E exp(θ · work) of all the copies. */
    public double cumulant(double theta) {
        double[] terms = new double[LEVELS];
        Arrays.setAll(
                terms,
                level -> shares[level] > 0 ? Math.log(shares[level]) + theta * work[level] : Double.NEGATIVE_INFINITY);
        return loop.copies * Logs.sum(terms);
    }

    /** Sorts the cells on first use, since few windows are ever drawn from. */
    Sorted sorted() {
        if (sorted == null) {
            sorted = new Sorted();
        }
        return sorted;
    }
}
