package org.statmux.api.traffic;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The cumulant of a recording that loops from a random offset. It is measured when first needed, at window lengths a
 * quarter of an octave apart, and is linear in the length between them. On a loop a window of more than half the period
 * varies only as the rest of the loop does, so longer ones keep the spread of the longest that is measured.
 */
final class RecordingCumulant implements Cumulant {
    /** Each length costs a pass over the records, so a recording with more than this gets half as many. */
    private static final int MANY_RECORDS = 500_000;

    /** Records closer than these shares of the mean gap or of the period count as one batch. */
    private static final double OF_MEAN_GAP = 0x1p-20;

    private static final double OF_PERIOD = 0x1p-36;

    private static final double SHORT_PART = 0.25;

    private final LoopedWork work;
    private final int perOctave;
    private final int shortest;
    private final int longest;
    private final Map<Integer, WindowHistogram> measured = new ConcurrentHashMap<>();

    RecordingCumulant(Recording recording) {
        work = LoopedWork.of(recording);
        perOctave = recording.records() > MANY_RECORDS ? 2 : 4;
        double floor = work.period() * Math.max(OF_MEAN_GAP / recording.records(), OF_PERIOD);
        longest = (int) Math.floor(position(horizon()));
        shortest = Math.min(longest, (int) Math.floor(position(Math.max(work.shortestGap(), floor))));
    }

    @Override
    public double meanRate() {
        return work.meanRate();
    }

    @Override
    public double jumpRate() {
        return work.meanRate();
    }

    @Override
    public double jumpExcess(double size) {
        return histogram(shortest).excess(size) / length(shortest);
    }

    @Override
    public double horizon() {
        return work.period() / 2;
    }

    @Override
    public double cost() {
        return 1e-5 + 4e-10 * work.recording().records();
    }

    @Override
    public Tilted at(double tilt, double seconds) {
        double position = position(seconds);
        if (position <= shortest) {
            return histogram(shortest).at(tilt, Math.min(1, seconds / length(shortest)));
        }
        if (position >= longest) {
            Tilted known = histogram(longest).at(tilt, 1);
            double more = meanRate() * (seconds - length(longest));
            return new Tilted(known.value() + tilt * more, known.mean() + more, known.variance());
        }
        if (Math.abs(position - Math.rint(position)) < 1e-12) {
            return histogram((int) Math.rint(position)).at(tilt, 1);
        }
        int below = (int) Math.floor(position);
        double weight = (seconds - length(below)) / (length(below + 1) - length(below));
        Tilted low = histogram(below).at(tilt, 1);
        Tilted high = histogram(below + 1).at(tilt, 1);
        return new Tilted(
                low.value() + weight * (high.value() - low.value()),
                low.mean() + weight * (high.mean() - low.mean()),
                low.variance() + weight * (high.variance() - low.variance()));
    }

    /** A short part, which would need many more lengths measured, is taken as independent of the rest. */
    @Override
    public Edge last(double tilt, double seconds, double part) {
        if (part > SHORT_PART * seconds) {
            return Cumulant.super.last(tilt, seconds, part);
        }
        Tilted whole = at(tilt, seconds);
        double share = part / seconds;
        return new Edge(share * whole.mean(), share * whole.variance(), share * whole.variance());
    }

    private WindowHistogram histogram(int index) {
        return measured.computeIfAbsent(index, unused -> new WindowHistogram(work, length(index)));
    }

    private double position(double seconds) {
        return perOctave * Math.log(seconds) / Math.log(2);
    }

    private double length(int index) {
        return Math.pow(2, (double) index / perOctave);
    }
}
