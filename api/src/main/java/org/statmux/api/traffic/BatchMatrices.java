package org.statmux.api.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.internal.Chains;
import org.statmux.api.internal.Checks;
import org.statmux.api.internal.Digits;
import org.statmux.api.internal.Tables;

/**
 * Batches that arrive at instants, driven by a Markov chain: a batch Markovian arrival process. Its matrix
 * D<sub>k</sub> is the sum over the streams of rates × P(size = k), so unbounded sizes need no endless list of matrices.
 * Phases that are left for good are dropped.
 */
public final class BatchMatrices implements View {
    /** The transitions that bring a batch with one distribution of sizes. */
    public static final class BatchStream {
        private final double[][] rates;
        private final Distribution size;

        /**
         * Creates the stream.
         *
         * @param rates the batches per second that arrive in each phase (row) and lead to each phase (column)
         * @param size the work in a batch
         */
        public BatchStream(double[][] rates, Distribution size) {
            Checks.square("matrices", rates, rates.length);
            Arrays.stream(rates).flatMapToDouble(Arrays::stream).forEach(rate -> Checks.notNegative("matrices", rate));
            this.rates = Tables.copy(rates);
            this.size = size;
        }

        public double[][] rates() {
            return Tables.copy(rates);
        }

        public Distribution size() {
            return size;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof BatchStream stream
                    && size.equals(stream.size)
                    && Arrays.deepEquals(rates, stream.rates);
        }

        @Override
        public int hashCode() {
            return 31 * size.hashCode() + Arrays.deepHashCode(rates);
        }
    }

    private final double[][] silent;
    private final List<BatchStream> streams;
    private final double[][] generator;
    private final double[] stationary;

    private BatchMatrices(double[][] silent, List<BatchStream> streams, double[][] generator) {
        this.silent = silent;
        this.streams = streams;
        this.generator = generator;
        this.stationary = Chains.stationary(generator);
    }

    /**
     * Returns the source.
     *
     * @param silent D<sub>0</sub>: the transitions that bring nothing, with a diagonal that makes each row of all the
     *     matrices together add up to 0
     * @param streams the transitions that bring batches
     * @throws InvalidInputException if the matrices do not add up to a generator with one steady state
     */
    public static BatchMatrices of(double[][] silent, List<BatchStream> streams) {
        int phases = silent.length;
        Checks.square("matrices", silent, phases);
        streams.forEach(stream -> Checks.square("matrices", stream.rates, phases));
        double[][] exact = Tables.copy(silent);
        double[][] generator = new double[phases][phases];
        for (int i = 0; i < phases; i++) {
            double events = 0;
            for (int j = 0; j < phases; j++) {
                double rate = j == i ? 0 : silent[i][j];
                Checks.notNegative("matrices", rate);
                for (BatchStream stream : streams) {
                    rate += stream.rates[i][j];
                }
                events += rate;
                if (j != i) {
                    generator[i][j] = rate;
                    generator[i][i] -= rate;
                }
            }
            if (!(Math.abs(events + silent[i][i]) <= Checks.SUM_TOLERANCE * events)) {
                throw new InvalidInputException(
                        "matrices",
                        "row " + (i + 1) + " adds up to " + Digits.of(events + silent[i][i])
                                + " over all the matrices, but must add up to 0");
            }
            exact[i][i] = -events;
        }
        int[] recurrent = Chains.closedClass("matrices", generator);
        List<BatchStream> kept = streams.stream()
                .map(stream -> new BatchStream(Tables.select(stream.rates, recurrent), stream.size))
                .toList();
        return new BatchMatrices(Tables.select(exact, recurrent), kept, Tables.select(generator, recurrent));
    }

    /** Returns batches at the instants of a Poisson process with this many per second. */
    public static BatchMatrices poisson(double rate, Distribution size) {
        return of(new double[][] {{-rate}}, List.of(new BatchStream(new double[][] {{rate}}, size)));
    }

    /** Returns the number of phases; with one, the batches are Poisson. */
    public int phases() {
        return silent.length;
    }

    /** Returns D<sub>0</sub>. */
    public double[][] silent() {
        return Tables.copy(silent);
    }

    public List<BatchStream> streams() {
        return streams;
    }

    /** Returns the generator of the phase: the sum of all the matrices. */
    public double[][] generator() {
        return Tables.copy(generator);
    }

    /** Returns the share of the time spent in each phase. */
    public double[] stationary() {
        return stationary.clone();
    }

    /** Returns the long-run number of batches per second of one of this source's streams. */
    public double batchRate(BatchStream stream) {
        return IntStream.range(0, phases())
                .mapToDouble(i -> stationary[i] * Arrays.stream(stream.rates[i]).sum())
                .sum();
    }

    @Override
    public double meanRate() {
        return streams.stream()
                .mapToDouble(stream -> batchRate(stream) * stream.size.mean())
                .sum();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BatchMatrices matrices
                && Arrays.deepEquals(silent, matrices.silent)
                && streams.equals(matrices.streams);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.deepHashCode(silent) + streams.hashCode();
    }
}
