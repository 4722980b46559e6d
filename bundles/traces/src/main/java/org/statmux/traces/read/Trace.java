package org.statmux.traces.read;

import java.util.stream.IntStream;
import org.statmux.api.traffic.Recording;

/** Records in time order, with the first at time 0. */
public final class Trace implements Recording {
    private final Series times;
    private final Series sizes;
    private final double totalSize;
    private final double workPerSize;

    Trace(Series times, Series sizes, double totalSize, double workPerSize) {
        this.times = times;
        this.sizes = sizes;
        this.totalSize = totalSize;
        this.workPerSize = workPerSize;
    }

    /** Returns the same records with all work multiplied, as a change of unit does. */
    public Trace scaled(double factor) {
        return new Trace(times, sizes, totalSize, workPerSize * factor);
    }

    @Override
    public int records() {
        return times.size();
    }

    @Override
    public double time(int record) {
        return times.get(record);
    }

    @Override
    public double work(int record) {
        return sizes.get(record) * workPerSize;
    }

    public double total() {
        return totalSize * workPerSize;
    }

    /** Returns the time from the first record to the last. */
    public double duration() {
        return time(records() - 1);
    }

    public double meanGap() {
        return duration() / (records() - 1);
    }

    /** Returns some thousands of the gaps above 0, from all over the trace, in rising order; at least one. */
    public double[] sortedGaps() {
        double[] gaps = IntStream.iterate(1, i -> i < records(), i -> i + (records() / 8192 | 1))
                .mapToDouble(i -> time(i) - time(i - 1))
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        return gaps.length == 0 ? new double[] {meanGap()} : gaps;
    }

    @Override
    public double meanRate() {
        return total() / period();
    }
}
