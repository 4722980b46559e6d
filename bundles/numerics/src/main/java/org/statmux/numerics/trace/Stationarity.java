package org.statmux.numerics.trace;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.statmux.api.trace.Trace;

/**
 * Tests the rate for drift by a one-way analysis of variance: F = MS<sub>between</sub> / MS<sub>within</sub>, for the four
 * quarters of the trace with 16 batch means in each.
 */
public final class Stationarity {
    private static final int QUARTERS = 4;
    private static final int BLOCKS = 16;
    private static final int FEWEST_RECORDS = 256;

    /** The F distribution with 3 and 60 degrees of freedom exceeds this with probability 0.001. */
    private static final double SIGNIFICANT = 6.2;

    /** A smaller spread, as a share of the mean, is not worth a warning however certain it is. */
    private static final double MATERIAL = 0.1;

    private Stationarity() {}

    /** Returns the warning, if the rate drifts. */
    public static Optional<String> warning(Trace trace) {
        if (trace.records() < FEWEST_RECORDS) {
            return Optional.empty();
        }
        double[] rates = RateProfile.of(trace, QUARTERS * BLOCKS);
        double[] means = new double[QUARTERS];
        double between = 0;
        double within = 0;
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            double[] blocks = Arrays.copyOfRange(rates, quarter * BLOCKS, (quarter + 1) * BLOCKS);
            double mean = Arrays.stream(blocks).sum() / BLOCKS;
            means[quarter] = mean / trace.meanRate();
            between += BLOCKS * Math.pow(mean - trace.meanRate(), 2) / (QUARTERS - 1);
            within +=
                    Arrays.stream(blocks).map(rate -> Math.pow(rate - mean, 2)).sum() / (QUARTERS * (BLOCKS - 1));
        }
        double spread = Arrays.stream(means).max().orElseThrow()
                - Arrays.stream(means).min().orElseThrow();
        if (between <= SIGNIFICANT * within || spread < MATERIAL) {
            return Optional.empty();
        }
        String shares = Arrays.stream(means)
                .mapToObj(share -> Math.round(100 * share) + "%")
                .collect(Collectors.joining(", "));
        return Optional.of(
                "The rate drifts: the four quarters of the trace run at " + shares
                        + " of its mean. Shifted copies and fitted models take the rate as steady, so size on the busiest part.");
    }
}
