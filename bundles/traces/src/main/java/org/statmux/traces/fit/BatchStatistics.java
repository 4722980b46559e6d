package org.statmux.traces.fit;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Geometric;
import org.statmux.api.distribution.Table;
import org.statmux.api.trace.Trace;

/** The batches of a trace, in which records at the same instant are one: their rate, and the moments E[Bᵏ] = Σ Bᵢᵏ / n and distribution of their sizes. */
final class BatchStatistics {
    private static final int MOST_SIZES = 12;

    private final Trace trace;
    private final double[] distinct = new double[MOST_SIZES + 1];
    private final double[] tallies = new double[MOST_SIZES + 1];
    private int kinds;
    private int count;
    private int ones;
    private double squares;
    private double cubes;
    private double largest;
    private boolean areWhole = true;

    BatchStatistics(Trace trace) {
        this.trace = trace;
        forEach(this::tally);
    }

    /** Returns the batches per second. */
    double rate() {
        return count / trace.period();
    }

    double mean() {
        return trace.total() / count;
    }

    double meanSquare() {
        return squares / count;
    }

    double meanCube() {
        return cubes / count;
    }

    /** Returns the sizes: fixed, geometric, a table of the few that occur, or else one of classes at their means. */
    Distribution sizes() {
        if (kinds == 1) {
            return new Deterministic(distinct[0]);
        }
        double mean = mean();
        boolean isGeometric = areWhole
                && mean > 1.2
                && Math.abs(ones * mean / count - 1) < 0.05
                && Math.abs((meanSquare() - mean * mean) / (mean * (mean - 1)) - 1) < 0.1;
        if (isGeometric) {
            return new Geometric(mean);
        }
        return kinds <= MOST_SIZES ? table(distinct, tallies) : classes();
    }

    /** Classes of equal width in √size keep nearly all of the second moment, which the large batches make. */
    private Distribution classes() {
        double[] sums = new double[MOST_SIZES];
        double[] members = new double[MOST_SIZES];
        forEach(size -> {
            int index = Math.min(MOST_SIZES - 1, (int) (MOST_SIZES * Math.sqrt(size / largest)));
            sums[index] += size;
            members[index]++;
        });
        Arrays.setAll(sums, index -> sums[index] / Math.max(1, members[index]));
        return table(sums, members);
    }

    private Distribution table(double[] sizes, double[] members) {
        return Table.of(
                sizes, Arrays.stream(members).map(number -> number / count).toArray());
    }

    private void tally(double size) {
        count++;
        ones += size == 1 ? 1 : 0;
        squares += size * size;
        cubes += size * size * size;
        largest = Math.max(largest, size);
        areWhole &= size == Math.rint(size);
        if (kinds <= MOST_SIZES) {
            int index = 0;
            while (index < kinds && distinct[index] != size) {
                index++;
            }
            distinct[index] = size;
            tallies[index]++;
            kinds = Math.max(kinds, index + 1);
        }
    }

    private void forEach(DoubleConsumer action) {
        double size = 0;
        for (int i = 0; i < trace.records(); i++) {
            size += trace.work(i);
            if (size > 0 && (i + 1 == trace.records() || trace.time(i + 1) > trace.time(i))) {
                action.accept(size);
                size = 0;
            }
        }
    }
}
