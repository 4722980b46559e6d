package org.statmux.bmmpp.queue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Matrices;

/**
 * The mean number of waiting cells in an infinite buffer, from two moments alone, so that it holds for heavy tails too:
 * 2(1 - ρ)·waiting = pairs + 2πCh - 2(π - idle)h, where h is the extra work that each phase is still to bring. It
 * follows from the balance of V² + 2V·h(phase), for the work V.
 *
 * @param moves the rates or probabilities between phases
 * @param cells C: the cells that the moves between each two phases bring in a service time
 * @param pairs the term that would be there with one phase; infinite if a variance is
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record MeanFormula(double[][] moves, double[][] cells, double pairs) {
    /**
     * What one group of sources brings.
     *
     * @param rates its cells in a service time, in each phase
     * @param pairs the mean, in a service time, of its cells times the other cells that arrive at the same instant
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Part(double[] rates, double pairs) {}

    /** The sum is trusted while its terms are at most this many times as large. */
    private static final double MOST_CANCELLATION = 1e8;

    boolean isInfinite() {
        return Double.isInfinite(pairs);
    }

    /** Returns the mean, unless it has lost its digits. */
    OptionalDouble waiting(double[] logStationary, double[] idle, double load) {
        double[] stationary = Arrays.stream(logStationary).map(Math::exp).toArray();

        return balance(pairs / 2, pairs / 2, stationary, idle, surplus(stationary, Matrices.rowSums(cells), load))
                .stream()
                .map(sum -> sum / (1 - load))
                .findFirst();
    }

    /**
     * Returns a group's mean delay, unless it has lost its digits. The work that its cells find and the cells that come
     * with them add up to ((πC + idle − π)·h + pairs/2) / its load, with its own h, plus a term that all groups share.
     * That term follows from the mean delay of all the cells.
     */
    OptionalDouble delayOfGroup(CellQueue queue, int group, double[] idle, double meanDelay) {
        double[] stationary =
                Arrays.stream(queue.logStationary()).map(Math::exp).toArray();

        List<Part> parts = queue.meanParts();
        // The group less the mean of all groups is itself a part, with rates of either sign and a load of 0.
        double[] rates = new double[stationary.length];
        double sum = meanDelay;
        double size = meanDelay;
        for (int g = 0; g < parts.size(); g++) {
            Part part = parts.get(g);
            double weight = (g == group ? 1 / Matrices.dot(stationary, part.rates) : 0) - 1 / queue.load();
            Matrices.addScaled(rates, weight, part.rates);
            sum += weight * part.pairs / 2;
            size += Math.abs(weight) * part.pairs / 2;
        }
        return balance(sum, size, stationary, idle, surplus(stationary, rates, 0));
    }

    /** Adds (πC + idle − π)·h to a sum whose terms have some size, unless they cancel too far. */
    private OptionalDouble balance(double sum, double size, double[] stationary, double[] idle, double[] surplus) {
        double[] entering = Matrices.multiply(stationary, cells);
        for (int i = 0; i < surplus.length; i++) {
            sum += (entering[i] + idle[i] - stationary[i]) * surplus[i];
            size += (entering[i] + idle[i] + stationary[i]) * Math.abs(surplus[i]);
        }
        return size <= MOST_CANCELLATION * sum ? OptionalDouble.of(sum) : OptionalDouble.empty();
    }

    /** Returns h: the work above the mean until the likeliest phase is reached. */
    private double[] surplus(double[] stationary, double[] rates, double load) {
        int likeliest = Matrices.argmax(stationary);
        double[][] stopped = Matrices.copy(moves);
        double[] deficits = new double[rates.length];
        double[] above = Arrays.stream(rates).map(rate -> rate - load).toArray();
        Arrays.fill(stopped[likeliest], 0);
        deficits[likeliest] = 1;
        above[likeliest] = 0;
        return Gth.factor(stopped, deficits).solve(above);
    }
}
