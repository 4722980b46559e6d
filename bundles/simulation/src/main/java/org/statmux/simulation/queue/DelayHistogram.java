package org.statmux.simulation.queue;

import java.util.ArrayList;
import java.util.List;

/** Work by its delay, in bins less than 0.4% wide. Each bin keeps its extremes, so a delay that recurs stays exact. */
public final class DelayHistogram {
    private static final int BITS = 8;
    private static final int PER_OCTAVE = 1 << BITS;
    /** The greatest width of a bin, as a share of its delays. */
    public static final double WIDTH = 1.0 / PER_OCTAVE;

    private static final int MANTISSA_BITS = 52;
    private static final int OCTAVES = 2048;

    /** For each octave that is in use, each bin's work, least delay and greatest delay. */
    private double[][] octaves = new double[0][];

    /**
     * One bin of several histograms.
     *
     * @param least the least delay in the bin
     * @param greatest the greatest delay in the bin
     * @param work the work in the bin
     */
    public record Bin(double least, double greatest, double work) {}

    /** Adds work with a delay. An estimator may take some away again, so long as no tail is left below 0. */
    public void add(double delay, double work) {
        if (octaves.length == 0) {
            octaves = new double[OCTAVES][];
        }
        int bin = binOf(delay);
        double[] octave = octaves[bin >> BITS];
        if (octave == null) {
            octave = new double[3 * PER_OCTAVE];
            octaves[bin >> BITS] = octave;
        }
        int at = 3 * (bin % PER_OCTAVE);
        if (octave[at] == 0 || delay < octave[at + 1]) {
            octave[at + 1] = delay;
        }
        if (delay > octave[at + 2]) {
            octave[at + 2] = delay;
        }
        octave[at] += work;
    }

    /** Returns the work in this bin and those of longer delays. */
    public double workFrom(Bin first) {
        int from = binOf(first.least());
        double work = 0;
        for (int index = from >> BITS; index < octaves.length; index++) {
            double[] octave = octaves[index];
            for (int bin = Math.max(0, from - (index << BITS)); octave != null && bin < PER_OCTAVE; bin++) {
                work += octave[3 * bin];
            }
        }
        return work;
    }

    /** Returns the bins that hold work in any of the histograms, longest delay first. */
    public static List<Bin> merge(List<DelayHistogram> histograms) {
        List<Bin> bins = new ArrayList<>();
        List<double[]> used = new ArrayList<>();
        for (int index = OCTAVES - 1; index >= 0; index--) {
            used.clear();
            for (DelayHistogram histogram : histograms) {
                if (histogram.octaves.length > 0 && histogram.octaves[index] != null) {
                    used.add(histogram.octaves[index]);
                }
            }
            for (int at = 3 * (PER_OCTAVE - 1); at >= 0 && !used.isEmpty(); at -= 3) {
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

    private static int binOf(double delay) {
        return (int) (Double.doubleToRawLongBits(Math.abs(delay)) >>> (MANTISSA_BITS - BITS));
    }
}
