package org.statmux.simulation.loops;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.statmux.api.traffic.Recording;

/** A looped trace in the simulation's time, with its offsets cut into cells that are short where records are dense. */
public final class Loop {
    private static final int CELLS_BY_RECORDS = 8192;
    private static final int CELLS_BY_TIME = 4096;
    /** A silence is cut ever finer towards the burst before it, which short windows see only from close by. */
    private static final int CUTS_OF_A_GAP = 4;

    /** The class's index among all, and its copies. */
    public final int source;

    public final int copies;
    final double period;
    /** The offsets at which the cells begin, and then the period. */
    final double[] edges;

    private final Recording recording;
    private final double capacity;
    /** The work before each record, and then the total. */
    private final double[] before;
    /** The first record of each cell, and then the count. */
    private final int[] firstRecords;

    public Loop(int source, Recording recording, int copies, double capacity) {
        this.source = source;
        this.recording = recording;
        this.copies = copies;
        this.capacity = capacity;
        this.period = recording.period() * capacity;
        int records = recording.records();
        before = new double[records + 1];
        for (int record = 0; record < records; record++) {
            before[record + 1] = before[record] + recording.work(record);
        }
        edges = edges(records);
        firstRecords = new int[edges.length];
        Arrays.setAll(firstRecords, cell -> recordsUpTo(Math.nextDown(edges[cell]), 0));
    }

    private double[] edges(int records) {
        int stride = 1 + records / CELLS_BY_RECORDS;
        double[] starts = DoubleStream.concat(
                        DoubleStream.iterate(0, record -> record < records, record -> record + stride)
                                .map(record -> time((int) record)),
                        DoubleStream.of(period))
                .toArray();
        DoubleStream.Builder all = DoubleStream.builder().add(period);
        for (int i = 0; i + 1 < starts.length; i++) {
            all.add(starts[i]);
            double gap = starts[i + 1] - starts[i];
            for (int cut = 1; cut <= CUTS_OF_A_GAP && gap > 2 * period / starts.length; cut++) {
                all.add(starts[i] + Math.scalb(Math.min(gap, period / CELLS_BY_TIME), -2 * cut));
            }
        }
        for (int cell = 1; cell < CELLS_BY_TIME; cell++) {
            all.add(period * cell / CELLS_BY_TIME);
        }
        return all.build().sorted().distinct().toArray();
    }

    int cells() {
        return edges.length - 1;
    }

    int records() {
        return before.length - 1;
    }

    double time(int record) {
        return recording.time(record) * capacity;
    }

    double work(int record) {
        return recording.work(record);
    }

    public double total() {
        return before[records()];
    }

    /** Returns the work of the records in a cell. */
    double workOf(int cell) {
        return before[firstRecords[cell + 1]] - before[firstRecords[cell]];
    }

    /** Returns the work in a window that ends in each cell: the more of its two ends, since too little would hide a peak. */
    double[] workBefore(double window) {
        double[] work = workBefore(window, cell -> edges[cell]);
        double[] atEnd = workBefore(window, cell -> Math.nextDown(edges[cell + 1]));
        Arrays.setAll(work, cell -> Math.max(work[cell], atEnd[cell]));
        return work;
    }

    private double[] workBefore(double window, IntToDoubleFunction endOfCell) {
        double loops = Math.floor(window / period);
        double rest = window - loops * period;
        double[] work = new double[cells()];
        int from = 0;
        boolean wrapped = true;
        for (int cell = 0; cell < work.length; cell++) {
            double end = endOfCell.applyAsDouble(cell);
            from = wrapped && end >= rest ? 0 : from;
            wrapped = end < rest;
            from = recordsUpTo(wrapped ? end - rest + period : end - rest, from);
            work[cell] = before[recordsUpTo(end, firstRecords[cell])]
                    - before[from]
                    + (wrapped ? loops + 1 : loops) * total();
        }
        return work;
    }

    /** Returns the number of records up to an offset, which is at least so many. */
    int recordsUpTo(double offset, int least) {
        int low = least;
        int high = least;
        for (long step = 1; high < records() && time(high) <= offset; step *= 2) {
            low = high + 1;
            high = (int) Math.min(records(), high + step);
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            low = time(middle) <= offset ? middle + 1 : low;
            high = low > middle ? high : middle;
        }
        return low;
    }

    /** Returns the last record up to an offset in a cell. */
    int lastRecord(int cell, double offset) {
        return recordsUpTo(offset, firstRecords[cell]) - 1;
    }

    /** Draws one of a cell's records in proportion to its work. */
    int drawRecord(int cell, SplittableRandom random) {
        return pick(before, firstRecords[cell], firstRecords[cell + 1], random);
    }

    /** Draws the size of the record that a random piece of the work belongs to. */
    public double drawSize(SplittableRandom random) {
        return work(pick(before, 0, records(), random));
    }

    /** Returns the share of the work by which records exceed a size. */
    public double shareBeyond(double size) {
        double sum = 0;
        for (int record = 0; record < records(); record++) {
            sum += Math.max(0, work(record) - size);
        }
        return sum / total();
    }

    public double largest() {
        double largest = 0;
        for (int record = 0; record < records(); record++) {
            largest = Math.max(largest, work(record));
        }
        return largest;
    }

    /** Draws an index in a range in proportion to how much a running sum rises after it. */
    static int pick(double[] sums, int from, int to, SplittableRandom random) {
        double target = sums[from] + random.nextDouble() * (sums[to] - sums[from]);
        int low = from;
        int high = to - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            low = sums[middle + 1] <= target ? middle + 1 : low;
            high = low > middle ? high : middle;
        }
        return low;
    }
}
