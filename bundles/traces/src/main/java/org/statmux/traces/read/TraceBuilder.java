package org.statmux.traces.read;

/** Collects records in any order and makes a trace of them. */
public final class TraceBuilder {
    /** Beyond these, squares and cubes of rates leave the range of a double. No measurement comes near. */
    static final double LARGEST = 1e30;

    private static final double SMALLEST = 1e-30;

    /** A record takes 16 bytes, and up to 8 more while it is sorted. */
    private static final long MOST_RECORDS =
            Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 32);

    private final Series times = new Series();
    private final Series sizes = new Series();
    private final Series spareTimes = new Series();
    private final Series spareSizes = new Series();
    private long originWhole;
    private double originFraction;
    private double previous;
    private double total;
    private int stepsBack;

    /** Adds a record. Its time is split in two so that nanoseconds since 1970 keep every digit. */
    public void add(long whole, double fraction, double size) {
        if (times.size() == 0) {
            originWhole = whole;
            originFraction = fraction;
        } else if (times.size() >= MOST_RECORDS) {
            throw new UnreadableException("has more than " + MOST_RECORDS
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

    int records() {
        return times.size();
    }

    /** Returns how many records came earlier than the one before them. */
    int stepsBack() {
        return stepsBack;
    }

    /** Returns the trace, given how many seconds one unit of the added times is. The builder is then used up. */
    public Trace build(double secondsPerUnit) {
        int count = times.size();
        if (count < 2) {
            throw new UnreadableException(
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
            throw new UnreadableException("has the same time in all of its " + count + " records, so it has no rate");
        }
        if (times.get(count - 1) > LARGEST) {
            throw new UnreadableException("spans more than 1e30 seconds; check the unit of its times");
        }
        if (total < SMALLEST) {
            throw new UnreadableException("has a size of 0 in all of its " + count + " records");
        }
        return new Trace(times, sizes, total, 1);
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
