package org.statmux.bmmpp.mg1;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.statmux.api.Progress;
import org.statmux.bmmpp.chain.MixingBound;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.bmmpp.queue.ArrivalOrder;
import org.statmux.bmmpp.service.EventCount;
import org.statmux.bmmpp.service.ServiceTime;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Digits;

/**
 * The cells that arrive in one service time (Wang 1994, eq. 2.2), as rows of series. The sum over the number of events
 * stops only when what is left is small beside the least probability in it. With a heavy tail that never happens, but in
 * the end every count is past the cap and the phase is stationary, and then the rest has a closed form.
 */
record ServiceCounts(UniformizedChain events, EventCount count, double load, MixingBound mixing, Progress progress) {
    private static final double NEGLIGIBLE = 1e-17;
    private static final double MIXED = 1e-13;
    private static final double UNDERFLOW = 1e-306;

    /** Returns A: from each phase, a series for each phase at the end of the service. */
    double[][] byEndPhase(int cap) {
        return sum(cap, none(cap, events.phases()), count::exactly, count::beyond, true);
    }

    /** Returns one series from each phase. With several phases and a heavy tail, its excess is rough. */
    double[][] atEnd(int cap) {
        return sum(cap, none(cap, 1), count::exactly, count::beyond, events.phases() == 1);
    }

    /** Returns, from each phase, the mean time for which a service has brought each number of cells so far. */
    List<CappedCount> overTime(int cap) {
        double[][] rows = sum(
                cap,
                none(cap, 1),
                j -> count.beyond(j) / events.rate,
                j -> count.excess(j) / events.rate,
                events.phases() == 1);
        return Arrays.stream(rows).map(CappedCount::of).toList();
    }

    /** Returns the {@link ArrivalOrder} of some cells in a service, given that in one event. */
    double[][] byOrder(double[][] inOneEvent) {
        return order(inOneEvent, count::beyond, count::excess, true);
    }

    /** Returns the same with each cell weighted by the rest of the service; the sum from the cap on is too low. */
    double[][] restByOrder(double[][] inOneEvent) {
        return order(inOneEvent, j -> count.excess(j) / events.rate, j -> 0, false);
    }

    /** The sum is cut as if its rows were probabilities, so they are scaled to that size. */
    private double[][] order(
            double[][] inOneEvent, IntToDoubleFunction weight, IntToDoubleFunction after, boolean followsPhase) {
        int cap = inOneEvent[0].length - 1;
        double most = Matrices.max(Matrices.rowSums(inOneEvent));
        double[][] series = Matrices.scale(resized(inOneEvent, cap + 2), 1 / most);
        return Matrices.scale(resized(sum(cap, series, weight, after, followsPhase), cap + 1), most);
    }

    private static double[][] resized(double[][] rows, int length) {
        return Arrays.stream(rows).map(row -> Arrays.copyOf(row, length)).toArray(double[][]::new);
    }

    /** Returns the series of no events, in one column or in one for each phase. */
    private double[][] none(int cap, int columns) {
        double[][] counts = new double[events.phases()][columns * (cap + 2)];
        for (int i = 0; i < counts.length; i++) {
            counts[i][i % columns * (cap + 2)] = 1;
        }
        return counts;
    }

    /**
     * Sums, over j, the weight of j times these series with j events before them; they are overwritten.
     *
     * @param after the sum of the weights beyond j
     * @param followsPhase whether what is past the cap is still followed until the phase is stationary
     */
    private double[][] sum(
            int cap, double[][] first, IntToDoubleFunction weight, IntToDoubleFunction after, boolean followsPhase) {
        int phases = events.phases();
        int length = cap + 2;
        int columns = first[0].length / length;
        List<CappedCount> batches = events.batches(cap);
        double[][] counts = first;
        double[][] sum = new double[phases][columns * length];
        double[][] spare = Matrices.copy(sum);
        double[][] scratch = Matrices.copy(sum);
        for (int j = 0; ; j++) {
            progress.checkCancelled();
            Budget.require(
                    new Cost(30.0 * j * phases * columns * length, 0),
                    () -> "counting up to " + Digits.count(cap) + " arrivals in one service time",
                    ServiceTime.SHORTEN);
            Matrices.addScaled(sum, weight.applyAsDouble(j), counts);
            double[][] fewer = counts;
            events.prepend(spare, fewer, batches, scratch);
            counts = spare;
            spare = fewer;
            double later = after.applyAsDouble(j);
            double leastAtCap = Double.POSITIVE_INFINITY;
            for (int i = 0; i < phases; i++) {
                double atCap = 0;
                for (int offset = cap; offset < counts[i].length; offset += length) {
                    atCap += sum[i][offset] + later * counts[i][offset];
                }
                leastAtCap = Math.min(leastAtCap, atCap);
            }
            double allowed = NEGLIGIBLE * leastAtCap + UNDERFLOW;
            if (unsummed(j) <= allowed) {
                return sum;
            }
            if (j % 16 == 0 && unsummed(j) * mostBelowCap(counts, cap) <= allowed) {
                return followsPhase
                        ? finish(sum, counts, length, j + 1, leastAtCap, weight, after)
                        : close(sum, counts, later);
            }
        }
    }

    /** Bounds the weight of all later terms, at the end of the service or over its time. */
    private double unsummed(int j) {
        return Math.max(count.beyond(j), count.excess(j) / events.rate);
    }

    private static double mostBelowCap(double[][] counts, int cap) {
        double most = 0;
        for (double[] row : counts) {
            double below = 0;
            for (int k = 0; k < row.length; k++) {
                below += k % (cap + 2) < cap ? row[k] : 0;
            }
            most = Math.max(most, below);
        }
        return most;
    }

    private static double[][] close(double[][] sum, double[][] counts, double weight) {
        Matrices.addScaled(sum, weight, counts);
        return sum;
    }

    /** Follows only the phase and the excess, until the phase is stationary. Each row's excess goes to its first series. */
    private double[][] finish(
            double[][] sum,
            double[][] counts,
            int length,
            int first,
            double leastAtCap,
            IntToDoubleFunction weight,
            IntToDoubleFunction after) {
        int phases = events.phases();
        int columns = sum[0].length / length;
        double[][] moves = events.weighted(1, size -> 1);
        double[] brought =
                Matrices.rowSums(events.weighted(0, size -> size.cells().mean()));
        double[][] past = new double[phases][columns + 1];
        for (int i = 0; i < phases; i++) {
            for (int to = 0; to < columns; to++) {
                past[i][to] = counts[i][(to + 1) * length - 2];
                past[i][columns] += counts[i][(to + 1) * length - 1];
            }
        }
        double[][] rest = new double[phases][columns + 1];
        int j = first;
        for (; j % 64 != first % 64 || unsummed(j - 1) * mixing.after(j) > MIXED * leastAtCap + UNDERFLOW; j++) {
            progress.checkCancelled();
            Matrices.addScaled(rest, weight.applyAsDouble(j), past);
            past = Matrices.multiply(moves, past);
            for (int i = 0; i < phases; i++) {
                past[i][columns] += brought[i];
            }
        }
        Matrices.addScaled(rest, after.applyAsDouble(j - 1), past);
        for (int i = 0; i < phases; i++) {
            for (int to = 0; to < columns; to++) {
                sum[i][(to + 1) * length - 2] += rest[i][to];
            }
            sum[i][length - 1] += rest[i][columns] + count.excess(j - 1) * load / events.rate;
        }
        return sum;
    }
}
