package org.statmux.api.trace;

import java.util.ArrayList;
import java.util.List;
import org.statmux.api.input.SizeUnit;
import org.statmux.api.internal.Checks;
import org.statmux.api.internal.Digits;

/** Takes a file's records in any order, with their units and what is to be said of them. */
public final class TraceBuilder {
    /** The greatest size or time: beyond it, cubes of rates leave the range of a double. No measurement comes near. */
    public static final double LARGEST = 1e30;

    private static final double SMALLEST = 1e-30;

    /** A record takes 16 bytes, and up to 8 more while it is sorted. */
    private static final long MOST_RECORDS =
            Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 32);

    private final long mostRecords;
    private final DoubleList times = new DoubleList();
    private final DoubleList sizes = new DoubleList();
    private final DoubleList spareTimes = new DoubleList();
    private final DoubleList spareSizes = new DoubleList();
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private SizeUnit sizeUnit = SizeUnit.bytes(1);
    private double secondsPerUnit = 1;
    private long originWhole;
    private double originFraction;
    private double previous;
    private double total;
    private int stepsBack;

    /** Starts with times in seconds and sizes in bytes. */
    public TraceBuilder() {
        this(MOST_RECORDS);
    }

    TraceBuilder(long mostRecords) {
        this.mostRecords = mostRecords;
    }

    /** States the unit of the sizes, before the first record. */
    public void sizeUnit(SizeUnit unit) {
        if (records() > 0) {
            throw new IllegalStateException("the unit of sizes must be stated before the first record");
        }
        sizeUnit = unit;
    }

    SizeUnit sizeUnit() {
        return sizeUnit;
    }

    /** States the seconds in one unit of all times, those already added too. */
    public void timeUnit(double seconds) {
        Checks.positive("the unit of times", seconds);
        secondsPerUnit = seconds;
    }

    /** Adds a record. Its time may count from any origin. */
    public void add(double time, double size) {
        add(0, time, size);
    }

    /** Adds a record whose time is split in two, so that nanoseconds since 1970 keep every digit. */
    public void add(long whole, double fraction, double size) {
        if (!(size >= 0 && size <= LARGEST && Double.isFinite(fraction))) {
            throw new BadTraceException(
                    "has " + (Double.isFinite(fraction) ? "a size of " + Digits.of(size) : "a time of " + fraction)
                            + " in record " + (records() + 1));
        }
        if (records() == 0) {
            originWhole = whole;
            originFraction = fraction;
        } else if (records() >= mostRecords) {
            throw new BadTraceException("has more than " + mostRecords
                    + " records, which is all that fits in memory; use a part of it, or give Java more with -Xmx");
        }
        boolean mayOverflow = (whole ^ originWhole) < 0;
        double wholeSteps = mayOverflow ? (double) whole - (double) originWhole : (double) (whole - originWhole);
        double time = wholeSteps + (fraction - originFraction);
        if (time < previous) {
            stepsBack++;
        }
        previous = time;
        times.add(time);
        sizes.add(size);
        total += size;
    }

    /** Returns how many records have been added. */
    public int records() {
        return times.size();
    }

    /** Adds a sentence that says what was assumed. Every result shows it. */
    public void note(String sentence) {
        notes.add(sentence);
    }

    /** Adds a sentence that says what was left out or looks wrong. */
    public void warn(String sentence) {
        warnings.add(sentence);
    }

    /** Forgets the records, notes and warnings, for a format that must read its file a second time. */
    public void clear() {
        times.clear();
        sizes.clear();
        notes.clear();
        warnings.clear();
        previous = 0;
        total = 0;
        stepsBack = 0;
    }

    /**
     * Returns the records in time order. The builder is then used up.
     *
     * @throws BadTraceException if they have no rate
     */
    public Trace build() {
        int count = times.size();
        if (count < 2) {
            throw new BadTraceException(
                    "holds " + (count == 0 ? "no records" : "only one record") + "; a trace needs at least two");
        }
        if (stepsBack > 0) {
            sort(0, count);
        }
        double first = times.get(0);
        for (int i = 0; i < count; i++) {
            times.set(i, (times.get(i) - first) * secondsPerUnit);
        }
        if (times.get(count - 1) < SMALLEST) {
            throw new BadTraceException("has the same time in all of its " + count + " records, so it has no rate");
        }
        if (times.get(count - 1) > LARGEST) {
            throw new BadTraceException("spans more than 1e30 seconds; check the unit of its times");
        }
        if (total < SMALLEST) {
            throw new BadTraceException("has a size of 0 in all of its " + count + " records");
        }
        return new Trace(times, sizes, total, sizeUnit.amount());
    }

    /** Builds the trace, and adds what any format's records may call for to the notes and warnings. */
    Reading reading(String format) {
        Trace trace = build();
        if (notes.isEmpty()) {
            note("Read as " + format + ".");
        }
        if (stepsBack > 0) {
            note("The records were put in time order: the time steps back " + stepsBack
                    + (stepsBack == 1 ? " time." : " times."));
        }
        for (int i = 1; i < trace.records() && trace.records() >= 20; i++) {
            double share = (trace.time(i) - trace.time(i - 1)) / trace.duration();
            if (share > 0.5) {
                warn("One silence, after record " + i + " in time order, takes up "
                        + (int) (100 * share) + "% of the trace and lowers its mean rate; check for a wrong time"
                        + " or for separate recordings joined together.");
            }
        }
        return new Reading(trace, sizeUnit, notes, warnings);
    }

    /** A stable merge sort of both series, which moves only the records that overlap: traces are nearly in order. */
    private void sort(int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        sort(from, middle);
        sort(middle, to);
        int start = middle;
        while (start > from && times.get(start - 1) > times.get(middle)) {
            start--;
        }
        int moved = middle - start;
        for (int i = 0; i < moved; i++) {
            spareTimes.put(i, times.get(start + i));
            spareSizes.put(i, sizes.get(start + i));
        }
        for (int left = 0, right = middle, next = start; left < moved; next++) {
            if (right < to && times.get(right) < spareTimes.get(left)) {
                times.set(next, times.get(right));
                sizes.set(next, sizes.get(right++));
            } else {
                times.set(next, spareTimes.get(left));
                sizes.set(next, spareSizes.get(left++));
            }
        }
    }
}
