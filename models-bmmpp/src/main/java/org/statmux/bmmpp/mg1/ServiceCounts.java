package org.statmux.bmmpp.mg1;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.statmux.api.Progress;
import org.statmux.bmmpp.chain.Budget;
import org.statmux.bmmpp.chain.Mixing;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.numerics.linear.Matrices;
import org.statmux.numerics.scalar.Digits;

/**
 * The cells that arrive in one service time (Wang 1994, eq. 2.2), as rows of series. The sum over the number of events
 * stops only when what is left is small beside the least probability in it. With a heavy tail that never happens, but in
 * the end every count is past the cap and the phase is stationary, and then the rest has a closed form.
 */
final class ServiceCounts {
    private static final double NEGLIGIBLE = 1e-17;
    private static final double MIXED = 1e-13;
    private static final double UNDERFLOW = 1e-306;

    private final Events events;
    private final EventCount count;
    private final double load;
    private final Mixing mixing;
    private final Progress progress;

    ServiceCounts(Events events, EventCount count, double load, Mixing mixing, Progress progress) {
        this.events = events;
        this.count = count;
        this.load = load;
        this.mixing = mixing;
        this.progress = progress;
    }

    /** Returns A: from each phase, a series for each phase at the end of the service. */
    double[][] byEndPhase(int cap) {
        return sum(cap, events.phases(), count::exactly, count::beyond);
    }

    /** Returns one series from each phase. With several phases and a heavy tail, its excess is rough. */
    double[][] atEnd(int cap) {
        return sum(cap, 1, count::exactly, count::beyond);
    }

    /** Returns, from each phase, the mean time for which a service has brought each number of cells so far. */
    List<CappedCount> overTime(int cap) {
        double[][] rows = sum(cap, 1, j -> count.beyond(j) / events.rate, j -> count.excess(j) / events.rate);
        return Arrays.stream(rows).map(CappedCount::of).toList();
    }

    private double[][] sum(int cap, int columns, IntToDoubleFunction weight, IntToDoubleFunction after) {
        int phases = events.phases();
        int length = cap + 2;
        List<CappedCount> batches = events.batches(cap);
        double[][] counts = new double[phases][columns * length];
        for (int i = 0; i < phases; i++) {
            counts[i][i % columns * length] = 1;
        }
        double[][] sum = new double[phases][columns * length];
        double[][] spare = Matrices.copy(sum);
        double[][] scratch = Matrices.copy(sum);
        for (int j = 0; ; j++) {
            progress.checkCancelled();
            Budget.require(
                    30.0 * j * phases * columns * length,
                    0,
                    () -> "counting up to " + Digits.count(cap) + " arrivals in one service time");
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
                return columns == phases
                        ? finish(sum, counts, j + 1, leastAtCap, weight, after)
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
            int first,
            double leastAtCap,
            IntToDoubleFunction weight,
            IntToDoubleFunction after) {
        int phases = events.phases();
        int length = sum[0].length / phases;
        double[][] moves = events.weighted(1, size -> 1);
        double[] brought =
                Matrices.rowSums(events.weighted(0, size -> size.cells().mean()));
        double[][] past = new double[phases][phases + 1];
        for (int i = 0; i < phases; i++) {
            for (int to = 0; to < phases; to++) {
                past[i][to] = counts[i][(to + 1) * length - 2];
                past[i][phases] += counts[i][(to + 1) * length - 1];
            }
        }
        double[][] rest = new double[phases][phases + 1];
        int j = first;
        for (; j % 64 != first % 64 || unsummed(j - 1) * mixing.after(j) > MIXED * leastAtCap + UNDERFLOW; j++) {
            progress.checkCancelled();
            Matrices.addScaled(rest, weight.applyAsDouble(j), past);
            past = Matrices.multiply(moves, past);
            for (int i = 0; i < phases; i++) {
                past[i][phases] += brought[i];
            }
        }
        Matrices.addScaled(rest, after.applyAsDouble(j - 1), past);
        for (int i = 0; i < phases; i++) {
            for (int to = 0; to < phases; to++) {
                sum[i][(to + 1) * length - 2] += rest[i][to];
            }
            sum[i][length - 1] += rest[i][phases] + count.excess(j - 1) * load / events.rate;
        }
        return sum;
    }
}
