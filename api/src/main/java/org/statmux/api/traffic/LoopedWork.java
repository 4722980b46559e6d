package org.statmux.api.traffic;

/**
 * The work that a looped recording has brought by any time.
 *
 * @param totals the running total at every few records
 * @param shortestGap the shortest time between two instants at which work arrives
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves the package
record LoopedWork(Recording recording, double period, double[] totals, double total, double shortestGap) {
    private static final int STRIDE = 16;

    static LoopedWork of(Recording recording) {
        double period = recording.period();
        double[] totals = new double[recording.records() / STRIDE + 1];
        double sum = 0;
        double last = recording.time(recording.records() - 1) - period;
        double shortest = period;
        for (int record = 0; record < recording.records(); record++) {
            double time = recording.time(record);
            double work = recording.work(record);
            if (time > last) {
                shortest = Math.min(shortest, time - last);
            }
            last = time;
            sum += work;
            if ((record + 1) % STRIDE == 0) {
                totals[(record + 1) / STRIDE] = sum;
            }
        }
        return new LoopedWork(recording, period, totals, sum, shortest);
    }

    double meanRate() {
        return total / period;
    }

    /** Returns the work after the first time, up to and including the second; either may lie outside the period. */
    double between(double from, double to) {
        return until(to) - until(from);
    }

    private double until(double time) {
        double loops = Math.floor(time / period);
        double within = time - loops * period;
        int low = 0;
        int high = (recording.records() - 1) / STRIDE + 1;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (recording.time(middle * STRIDE) <= within) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double sum = totals[low];
        for (int record = low * STRIDE; record < recording.records() && recording.time(record) <= within; record++) {
            sum += recording.work(record);
        }
        return loops * total + sum;
    }
}
