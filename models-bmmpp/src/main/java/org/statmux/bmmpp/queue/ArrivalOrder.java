package org.statmux.bmmpp.queue;

import java.util.function.IntFunction;
import org.statmux.api.Progress;
import org.statmux.numerics.linear.Matrices;

/**
 * Where one class's cells stand among those that arrive in a step of the chain. If the step starts with n cells in line,
 * its m-th cell enters place n + m, or is lost if that is beyond the buffer.
 *
 * @param order from each phase, for each m, the probability that there is an m-th cell and it is the class's; the
 *     last entry is the sum from that m on
 * @param starts for each n from {@code first} to {@code last}, how often a step starts so, in each phase
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ArrivalOrder(double[][] order, IntFunction<double[]> starts, int first, int last) {
    /** Adds how often each place is entered; the last of the entries takes all the places from it on. */
    void addEntries(double[] entries, Progress progress) {
        add(entries, first, progress);
    }

    /** Adds to the last of the entries what {@link #addEntries} would, from the few levels that reach it. */
    void addFarthest(double[] entries, Progress progress) {
        add(entries, Math.max(first, entries.length - order[0].length), progress);
    }

    /** Returns the most cells that the class brings in a step on average, from any phase. */
    double mostCells() {
        return Matrices.max(Matrices.rowSums(order));
    }

    private void add(double[] entries, int lowest, Progress progress) {
        for (int level = lowest; level <= last; level++) {
            progress.checkCancelled();
            double[] phases = starts.apply(level);
            if (Matrices.sum(phases) > 0) {
                double[] cells = Matrices.multiply(phases, order);
                for (int m = 1; m < cells.length; m++) {
                    entries[Math.min(level + m, entries.length - 1)] += cells[m];
                }
            }
        }
    }
}
