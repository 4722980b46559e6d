package org.statmux.numerics.trace;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.Fitter;
import org.statmux.api.trace.Trace;

/**
 * What {@code inspect} says of a trace.
 *
 * @param largest the most work in one record
 * @param scales peak rate and burstiness by time scale
 * @param bin the seconds over which the rate is averaged for its autocorrelation
 * @param autocorrelation the autocorrelation at rising lags
 * @param hurst the Hurst estimate, if the trace is long enough for one
 * @param drift a warning, if the rate drifts
 */
public record Inspection(
        double largest,
        List<TimeScale> scales,
        double bin,
        List<Correlation> autocorrelation,
        Optional<HurstEstimate> hurst,
        Optional<String> drift) {
    /** The autocorrelation of the binned rate at a lag in seconds. */
    public record Correlation(double lag, double value) {}

    /** Measures a trace. Of the options, it takes {@link Fitter#BIN}. */
    public static Inspection of(Trace trace, Parameters options) {
        VarianceTimeCurve measured = new VarianceTimeCurve(trace);
        BinnedRate rate = BinnedRate.of(measured, options);
        int[] lags = rate.isConstant() || trace.records() < 20
                ? new int[0]
                : IntStream.iterate(
                                1,
                                lag -> lag <= rate.bins() / 10,
                                lag -> lag + Math.max(1, Integer.highestOneBit(lag) / 2))
                        .toArray();
        return new Inspection(
                IntStream.range(0, trace.records())
                        .mapToDouble(trace::work)
                        .max()
                        .orElseThrow(),
                TimeScale.of(measured),
                rate.bin(),
                IntStream.of(lags)
                        .mapToObj(lag -> new Correlation(lag * rate.bin(), rate.correlation(lag)))
                        .toList(),
                HurstEstimate.of(measured),
                Stationarity.warning(trace));
    }
}
