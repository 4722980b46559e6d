package org.statmux.numerics.trace;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.trace.Trace;

/**
 * How bursty a trace is in windows of one length t: the empirical envelope max A(s, s + t) over s, and √Var A(t), each over t.
 *
 * @param window the length in seconds
 * @param peakRate the most work in any such window, over its length
 * @param deviation the standard deviation of the rate in such a window
 */
public record TimeScale(double window, double peakRate, double deviation) {
    private static final int MOST_DECADES = 8;

    /** Returns windows of 1, 2 and 5 times a power of ten, from the usual gap between records to a quarter of the trace. */
    public static List<TimeScale> of(VarianceTimeCurve measured) {
        Trace trace = measured.trace();
        // Long silences stretch the mean gap, but not the median.
        double[] gaps = Interarrivals.sortedSample(trace);
        double usualGap = gaps[gaps.length / 2];
        double longest = trace.period() / 4;
        double shortest = Math.min(longest / 3, Math.max(usualGap, longest / Math.pow(10, MOST_DECADES)));
        int firstDecade = (int) Math.floor(Math.log10(shortest));
        return IntStream.rangeClosed(firstDecade, firstDecade + MOST_DECADES + 1)
                .boxed()
                .flatMap(decade -> Stream.of(1, 2, 5).map(digit -> Double.parseDouble(digit + "e" + decade)))
                .filter(window -> window >= 0.999 * shortest && window <= longest)
                .toList()
                .parallelStream()
                .map(window -> new TimeScale(
                        window, mostWork(trace, window) / window, Math.sqrt(measured.variance(window)) / window))
                .toList();
    }

    private static double mostWork(Trace trace, double window) {
        // A record exactly one window after another is outside, also when rounding says otherwise.
        double reach = window - Math.max(1e-9 * window, 4 * Math.ulp(trace.duration()));
        double most = 0;
        double work = 0;
        int oldest = 0;
        for (int newest = 0; newest < trace.records(); newest++) {
            work += trace.work(newest);
            // Dropping old records can wait until the window might hold a new most: a window seldom does.
            if (work > most) {
                double start = trace.time(newest) - reach;
                while (trace.time(oldest) < start) {
                    work -= trace.work(oldest++);
                }
                most = Math.max(most, work);
            }
        }
        return most;
    }
}
