package org.statmux.api.traffic;

import java.util.Arrays;
import org.statmux.api.traffic.Cumulant.Tilted;

/**
 * The distribution of the work in a window of one length, as it slides once over a looped recording. Windows are grouped
 * by their distance from the mean, to a part in 32, and each group keeps its exact share and mean. So the rarest windows
 * are kept, in some hundreds of numbers, however long the recording is.
 */
final class WindowHistogram {
    private static final int MANTISSA_BITS = 5;
    private static final int SIDE = 60 << MANTISSA_BITS;

    /** Distances below this share of the mean are one group. */
    private static final double NEAR = 0x1p-12;

    /** A window that holds very many records changes slowly, and is looked at so many times as it moves by its length. */
    private static final int LOOKS_PER_LENGTH = 16;

    private static final int LEAST_LOOKS = 8192;
    private static final int RECORDS_PER_LOOK = 32;

    private final double mean;
    private final double[] shares;
    private final double[] surpluses;

    /** Measures windows that are shorter than the period. */
    WindowHistogram(LoopedWork work, double seconds) {
        mean = work.meanRate() * seconds;
        int records = work.recording().records();
        Groups groups = new Groups(NEAR * Math.max(mean, NEAR * work.meanRate() * work.period() / records));
        double looks = Math.ceil(Math.max(LEAST_LOOKS, LOOKS_PER_LENGTH * work.period() / seconds));
        if (looks * RECORDS_PER_LOOK < records) {
            double step = work.period() / looks;
            for (int look = 0; look < looks; look++) {
                groups.add(work.between(look * step - seconds, look * step) - mean, step);
            }
        } else {
            sweep(work.recording(), work.period(), seconds, groups);
        }
        double[] times = new double[2 * SIDE];
        double[] means = new double[2 * SIDE];
        double time = Arrays.stream(groups.times).sum();
        double offset = Arrays.stream(groups.sums).sum() / time;
        int kept = 0;
        for (int group = 0; group < 2 * SIDE; group++) {
            if (groups.times[group] > 0) {
                times[kept] = groups.times[group] / time;
                means[kept++] = groups.sums[group] / groups.times[group] - offset;
            }
        }
        shares = Arrays.copyOf(times, kept);
        surpluses = Arrays.copyOf(means, kept);
    }

    /** Takes every position of the window, whose work changes only as a record enters or leaves. */
    private void sweep(Recording recording, double period, double seconds, Groups groups) {
        int records = recording.records();
        int oldest = records;
        double surplus = -mean;
        while (oldest > 1 && recording.time(oldest - 1) - period + seconds > 0) {
            surplus += recording.work(--oldest);
        }
        boolean isWrapped = oldest < records;
        oldest %= records;
        double leaves = recording.time(oldest) - (isWrapped ? period : 0) + seconds;
        double now = 0;
        for (int next = 0; next <= records; next++) {
            double enters = next < records ? recording.time(next) : period;
            while (leaves <= enters && (isWrapped || oldest < next)) {
                groups.add(surplus, leaves - now);
                now = leaves;
                surplus -= recording.work(oldest++);
                if (isWrapped && oldest == records) {
                    isWrapped = false;
                    oldest = 0;
                }
                leaves = oldest < records ? recording.time(oldest) - (isWrapped ? period : 0) + seconds : 2 * period;
            }
            groups.add(surplus, enters - now);
            now = enters;
            surplus += next < records ? recording.work(next) : 0;
        }
    }

    /**
     * Returns the cumulant of the work in a window that is one of these with some probability, and otherwise empty.
     *
     * @param chance that probability, above 0
     */
    Tilted at(double tilt, double chance) {
        double empty = 1 - chance;
        double origin = tilt > 0 ? surpluses[surpluses.length - 1] : empty > 0 ? -mean : surpluses[0];
        double[] weights = new double[shares.length];
        double emptyWeight = empty > 0 ? empty * Math.exp(-tilt * (mean + origin)) : 0;
        double total = emptyWeight;
        double sum = 0;
        for (int group = 0; group < shares.length; group++) {
            weights[group] = chance * shares[group] * Math.exp(tilt * (surpluses[group] - origin));
            total += weights[group];
            sum += weights[group] * (mean + surpluses[group]);
        }
        double tilted = sum / total;
        double squares = emptyWeight * tilted * tilted;
        for (int group = 0; group < shares.length; group++) {
            double distance = mean + surpluses[group] - tilted;
            squares += weights[group] * distance * distance;
        }
        return new Tilted(tilt * (mean + origin) + Math.log(total), tilted, squares / total);
    }

    /** Returns the mean of the work in a window beyond this amount. */
    double excess(double work) {
        double sum = 0;
        for (int group = 0; group < shares.length; group++) {
            sum += shares[group] * Math.max(0, mean + surpluses[group] - work);
        }
        return sum;
    }

    /** Time and time × surplus, in rising order of the surplus. The leading bits of a double number the groups. */
    private static final class Groups {
        private static final long ONE = Double.doubleToRawLongBits(1);

        private final double[] times = new double[2 * SIDE];
        private final double[] sums = new double[2 * SIDE];
        private final double scale;

        Groups(double near) {
            scale = 1 / near;
        }

        void add(double surplus, double seconds) {
            long bits = Double.doubleToRawLongBits(1 + Math.abs(surplus) * scale);
            int distance = (int) ((bits - ONE) >> (52 - MANTISSA_BITS));
            int group = surplus < 0 ? SIDE - 1 - distance : SIDE + distance;
            times[group] += seconds;
            sums[group] += seconds * surplus;
        }
    }
}
