package org.statmux.numerics.trace;

import java.util.stream.IntStream;
import org.statmux.api.trace.Trace;

/** The times between a trace's records. */
public final class Interarrivals {
    private Interarrivals() {}

    /** Returns some thousands of the gaps above 0, from all over the trace, in rising order; at least one. */
    public static double[] sortedSample(Trace trace) {
        double[] gaps = IntStream.iterate(1, i -> i < trace.records(), i -> i + (trace.records() / 8192 | 1))
                .mapToDouble(i -> trace.time(i) - trace.time(i - 1))
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        return gaps.length == 0 ? new double[] {trace.meanGap()} : gaps;
    }
}
