package org.statmux.numerics.trace;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An estimate of the Hurst parameter from Haar wavelets (Abry and Veitch 1998): the difference between the work in two
 * neighbouring windows of length t has a variance in proportion to t<sup>2H</sup>, so H is half the least-squares
 * slope of log₂ variance against log₂ t. Differences do not depend on the
 * trace's mean, whose error biases the variance-time plot downwards.
 *
 * @param value the estimate: 0.5 without long-range dependence, and towards 1 with it
 * @param shortest the shortest window used, in seconds
 * @param longest the longest window used, in seconds
 */
public record HurstEstimate(double value, double shortest, double longest) {
    private static final int FEWEST_OCTAVES = 4;
    private static final int MOST_OCTAVES = 7;
    private static final int FEWEST_WINDOWS = 32;
    private static final int FEWEST_RECORDS_IN_A_WINDOW = 8;

    /** Returns the estimate over the longest windows of which the trace has enough; empty if it is short or constant. */
    public static Optional<HurstEstimate> of(VarianceTimeCurve measured) {
        CumulativeWork grid = measured.grid();
        double least = FEWEST_RECORDS_IN_A_WINDOW * measured.trace().meanGap() / grid.step();
        int[] widths = IntStream.iterate(
                        Integer.highestOneBit(grid.cells() / FEWEST_WINDOWS),
                        width -> width >= 0.99 * least,
                        width -> width / 2)
                .limit(MOST_OCTAVES)
                .toArray();
        if (widths.length < FEWEST_OCTAVES) {
            return Optional.empty();
        }
        double middle = (widths.length - 1) / 2.0;
        double products = 0;
        double squares = 0;
        for (int octave = 0; octave < widths.length; octave++) {
            double variance = differenceVariance(grid, widths[octave]);
            if (variance <= grid.roundingVariance(widths[octave])) {
                return Optional.empty();
            }
            products += (middle - octave) * Math.log(variance) / Math.log(2);
            squares += (middle - octave) * (middle - octave);
        }
        double value = Math.max(0, Math.min(1, products / squares / 2));
        return Optional.of(new HurstEstimate(value, widths[widths.length - 1] * grid.step(), widths[0] * grid.step()));
    }

    /** Does not wrap around, since the jump from the end of a drifting trace to its start would pass for a burst. */
    private static double differenceVariance(CumulativeWork grid, int width) {
        double sum = 0;
        int count = 0;
        for (int from = 0; from + 2 * width <= grid.cells(); from += width / 16 | 1, count++) {
            double difference = grid.deviation(from + width, width) - grid.deviation(from, width);
            sum += difference * difference;
        }
        return sum / count;
    }
}
