package org.statmux.api.trace;

import org.statmux.api.traffic.Recording;

/** Measured records in time order, with the first at time 0. A {@link TraceBuilder} makes one. */
public final class Trace implements Recording {
    private final DoubleList times;
    private final DoubleList sizes;
    private final double totalSize;
    private final double workPerSize;

    Trace(DoubleList times, DoubleList sizes, double totalSize, double workPerSize) {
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

    /** Returns the work of all records. */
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

    @Override
    public double meanRate() {
        return total() / period();
    }
}
