package org.statmux.bmmpp.mg1;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.statmux.bmmpp.counts.BatchSize;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.numerics.linear.Matrices;

/**
 * The arrivals as a chain that moves at the events of one Poisson process, which is faster than any phase
 * (uniformization). Eq. 2.9 of Wang 1994 is then a positive sum:
 *
 * <pre>exp(D(z)·t) = Σ_j Poisson(j; rate·t)·(I + D(z)/rate)^j</pre>
 */
final class UniformizedChain {

    /** The probabilities of the events that bring a batch of one size, from each phase to each. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Stream(BatchSize size, double[][] moves) {}

    /** Keeps a chance of no change in every phase, so that the chain has no period. */
    private static final double HEADROOM = 1.02;

    /** The events in a mean service time. */
    final double rate;

    /** The probabilities of the events that bring nothing. */
    final double[][] silent;

    final List<Stream> streams;

    UniformizedChain(BatchGroups groups) {
        this.rate = HEADROOM * groups.eventRate();
        this.silent = groups.silent();
        this.streams = groups.sizes().stream()
                .map(size -> new Stream(size, groups.bringing(size)))
                .toList();
        Matrices.scale(silent, 1 / rate);
        streams.forEach(stream -> Matrices.scale(stream.moves(), 1 / rate));
        double[] happening = Matrices.rowSums(weighted(1, size -> 1));
        for (int i = 0; i < silent.length; i++) {
            silent[i][i] = 1 - happening[i];
        }
    }

    int phases() {
        return silent.length;
    }

    /** Returns the silent moves plus each stream's, weighted. */
    double[][] weighted(double silentWeight, ToDoubleFunction<BatchSize> weight) {
        double[][] sum = new double[phases()][phases()];
        Matrices.addScaled(sum, silentWeight, silent);
        streams.forEach(stream -> Matrices.addScaled(sum, weight.applyAsDouble(stream.size()), stream.moves()));
        return sum;
    }

    /** Returns each stream's batch, in the form that {@link #addBatches} takes. */
    List<CappedCount> batches(int cap) {
        return streams.stream().map(stream -> stream.size().inTrial(1, cap)).toList();
    }

    /**
     * Takes rows of series, one row for each phase, and adds moves × (each series plus a batch) to the target.
     *
     * @param scratch of the rows' shape; it is overwritten
     */
    static void addBatches(
            double[][] target, double[][] moves, CappedCount batch, double[][] rows, double[][] scratch) {
        for (int i = 0; i < rows.length; i++) {
            Arrays.fill(scratch[i], 0);
            for (int offset = 0; offset < rows[i].length; offset += batch.cap() + 2) {
                batch.addSum(rows[i], offset, scratch[i], offset);
            }
        }
        Matrices.addProduct(target, moves, scratch);
    }

    /** Overwrites the target with rows of series as they are with one more event before them. */
    void prepend(double[][] target, double[][] rows, List<CappedCount> batches, double[][] scratch) {
        for (double[] row : target) {
            Arrays.fill(row, 0);
        }
        Matrices.addProduct(target, silent, rows);
        for (int s = 0; s < streams.size(); s++) {
            addBatches(target, streams.get(s).moves(), batches.get(s), rows, scratch);
        }
    }
}
