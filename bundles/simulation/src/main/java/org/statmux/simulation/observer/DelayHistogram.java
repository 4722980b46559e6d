package org.statmux.simulation.observer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Work by its delay, in bins whose width is a small share of their distance from an origin. Each bin keeps its extremes,
 * so a delay that recurs stays exact.
 */
public final class DelayHistogram {
    /** The usual resolution, in bits: bins less than 0.4% wide. */
    public static final int FINE = 8;

    /** The greatest width of such a bin, as a share of its delays. */
    public static final double WIDTH = 1.0 / (1 << FINE);

    private static final int MANTISSA_BITS = 52;
    private static final int USUAL_OCTAVES = 14;
    private static final double[][] NONE = new double[0][];

    /** The octave of all that is not above the origin, or by less than any rounding. */
    private static final int LOWEST_OCTAVE = 1023 - 128;

    private final int bits;
    private final double origin;

    /** Other histograms whose work counts as this one's too. */
    private List<DelayHistogram> pooled = List.of();

    /** For each octave from the lowest, if it is in use, each bin's work, least delay and greatest delay. */
    private double[][] octaves = NONE;

    /**
     * One bin of several histograms.
     *
     * @param least the least delay in the bin
     * @param greatest the greatest delay in the bin
     * @param work the work in the bin
     */
    public record Bin(double least, double greatest, double work) {}

    /** The delay that some amount of work exceeds, and the index of its bin. */
    public record Place(int bin, double delay) {
        /** Takes the bins from the longest delay down. */
        public static Place of(List<Bin> bins, double beyond) {
            int index = 0;
            double left = beyond;
            while (index + 1 < bins.size() && bins.get(index).work() <= left) {
                left -= bins.get(index++).work();
            }
            Bin bin = bins.get(index);
            return new Place(
                    index, Math.max(bin.least(), bin.greatest() - left / bin.work() * (bin.greatest() - bin.least())));
        }
    }

    public DelayHistogram() {
        this(FINE, 0);
    }

    /**
     * Creates a histogram.
     *
     * @param bits each octave has 2 to this power bins
     * @param origin a delay that all work has at least, such as a latency, on which no resolution is spent
     */
    public DelayHistogram(int bits, double origin) {
        this.bits = bits;
        this.origin = origin;
    }

    /** Returns a histogram that holds whatever these others do, which must have the same bins. */
    public static DelayHistogram pooling(List<DelayHistogram> parts) {
        DelayHistogram pool = new DelayHistogram(parts.get(0).bits, parts.get(0).origin);
        pool.pooled = parts;
        return pool;
    }

    /** Returns about the memory of a histogram that is in use. */
    public static double bytes(int bits) {
        return USUAL_OCTAVES * 3.0 * Double.BYTES * (1 << bits) + 1000;
    }

    /** Adds work with a delay. An estimator may take some away again, so long as no tail is left below 0. */
    public void add(double delay, double work) {
        int bin = binOf(delay);
        int index = bin >> bits;
        double[] octave = index < octaves.length ? octaves[index] : null;
        if (octave == null) {
            octave = open(index);
        }
        int at = 3 * (bin - (index << bits));
        if (octave[at] == 0 || delay < octave[at + 1]) {
            octave[at + 1] = delay;
        }
        if (delay > octave[at + 2]) {
            octave[at + 2] = delay;
        }
        octave[at] += work;
    }

    private double[] open(int index) {
        if (index >= octaves.length) {
            octaves = Arrays.copyOf(octaves, index + USUAL_OCTAVES);
        }
        octaves[index] = new double[3 << bits];
        return octaves[index];
    }

    /** Returns the work in this bin and those of longer delays. */
    public double workFrom(Bin first) {
        int from = binOf(first.least());
        double work = pooled.stream().mapToDouble(part -> part.workFrom(first)).sum();
        for (int index = from >> bits; index < octaves.length; index++) {
            double[] octave = octaves[index];
            for (int bin = Math.max(0, from - (index << bits)); octave != null && bin < 1 << bits; bin++) {
                work += octave[3 * bin];
            }
        }
        return work;
    }

    /** Returns the bins that hold work in any of the histograms, which have the same bins; longest delay first. */
    public static List<Bin> merge(List<DelayHistogram> wholes) {
        List<DelayHistogram> histograms = new ArrayList<>(wholes);
        wholes.forEach(whole -> histograms.addAll(whole.pooled));
        List<Bin> bins = new ArrayList<>();
        List<double[]> used = new ArrayList<>();
        int octaves = histograms.stream()
                .mapToInt(histogram -> histogram.octaves.length)
                .max()
                .orElse(0);
        for (int index = octaves - 1; index >= 0; index--) {
            used.clear();
            for (DelayHistogram histogram : histograms) {
                if (index < histogram.octaves.length && histogram.octaves[index] != null) {
                    used.add(histogram.octaves[index]);
                }
            }
            for (int at = used.isEmpty() ? -1 : used.get(0).length - 3; at >= 0; at -= 3) {
                double work = 0;
                double least = Double.POSITIVE_INFINITY;
                double greatest = 0;
                for (double[] octave : used) {
                    if (octave[at] != 0) {
                        work += octave[at];
                        least = Math.min(least, octave[at + 1]);
                        greatest = Math.max(greatest, octave[at + 2]);
                    }
                }
                if (work != 0) {
                    bins.add(new Bin(least, greatest, work));
                }
            }
        }
        return bins;
    }

    private int binOf(double delay) {
        int bin = (int) (Double.doubleToRawLongBits(delay - origin) >> (MANTISSA_BITS - bits));
        return Math.max(bin, LOWEST_OCTAVE << bits) - (LOWEST_OCTAVE << bits);
    }
}
