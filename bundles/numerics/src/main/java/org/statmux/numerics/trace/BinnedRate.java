package org.statmux.numerics.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.Fitter;

/**
 * The rate of a trace in bins of length b, R(t) = A(t, t + b) / b, with its autocovariance C(τ) = Cov(R(t), R(t + τ)).
 * Lee and Mark (1997, eqs. 18 to 20) take a source's descriptor from these.
 *
 * @param grid the trace's work
 * @param width the cells in a bin
 */
public record BinnedRate(CumulativeWork grid, int width) {
    /**
     * The autocovariance integrated from lag 0 to where it sinks into its noise.
     *
     * @param value the integral, in rate² × seconds
     * @param cut the lag at which it stops, in seconds
     * @param hasSettled whether the noise was reached, rather than the longest lag that the trace can show
     */
    public record Integral(double value, double cut, boolean hasSettled) {}

    private static final int FEWEST_BINS = 256;

    /** Below this correlation between neighbours, the trace has no time scale at which it looks like a rate. */
    private static final double WEAK = 0.1;

    /** Returns the rate in bins of about {@link Fitter#BIN}, or else in its {@link #mostCorrelated} bins. */
    public static BinnedRate of(VarianceTimeCurve measured, Parameters options) {
        return options.find(Fitter.BIN).map(bin -> of(measured.grid(), bin)).orElseGet(() -> mostCorrelated(measured));
    }

    /** Returns the rate in bins of about this many seconds. */
    public static BinnedRate of(CumulativeWork grid, double seconds) {
        return new BinnedRate(grid, (int) Math.max(1, Math.min(grid.cells() / 4.0, Math.rint(seconds / grid.step()))));
    }

    /**
     * Returns the rate in the bins in which it looks most like a flow. Shorter bins see single records, and longer ones
     * average the bursts away; both lower the correlation between neighbouring bins, so the shortest bin that comes
     * close to the highest correlation is taken.
     */
    private static BinnedRate mostCorrelated(VarianceTimeCurve measured) {
        CumulativeWork grid = measured.grid();
        int shortest = of(grid, measured.trace().meanGap() / 64).width();
        int longest = Math.max(
                grid.cells() / FEWEST_BINS, of(grid, measured.trace().meanGap()).width());
        List<BinnedRate> candidates = new ArrayList<>();
        for (int width = shortest; width <= longest; width += Math.max(1, Integer.highestOneBit(width) / 2)) {
            candidates.add(new BinnedRate(grid, width));
        }
        double[] neighbours =
                candidates.stream().mapToDouble(rate -> rate.correlation(1)).toArray();
        double best = Arrays.stream(neighbours).max().orElse(0);
        for (int i = 0; i < neighbours.length && best >= WEAK; i++) {
            if (neighbours[i] >= 0.98 * best) {
                return candidates.get(i);
            }
        }
        return new BinnedRate(
                grid, Math.min(longest, of(grid, 8 * measured.trace().meanGap()).width()));
    }

    /** Returns the length of a bin in seconds. */
    public double bin() {
        return width * grid.step();
    }

    public int bins() {
        return grid.cells() / width;
    }

    public boolean isConstant() {
        return grid.variance(width) <= grid.roundingVariance(width);
    }

    public double variance() {
        return grid.variance(width) / (bin() * bin());
    }

    public double thirdMoment() {
        return grid.thirdMoment(width) / (bin() * bin() * bin());
    }

    /** Returns the autocorrelation at a lag of so many bins; 0 for a constant rate. */
    public double correlation(int lag) {
        double atZero = grid.covariance(width, 0);
        return atZero <= grid.roundingVariance(width)
                ? 0
                : Math.max(-1, Math.min(1, grid.covariance(width, lag) / atZero));
    }

    /** Returns every lag up to 20 bins, then lags a tenth apart, up to a tenth of the trace. */
    private int[] lags() {
        return IntStream.iterate(1, lag -> lag <= Math.max(1, bins() / 10), lag -> lag + Math.max(1, lag / 10))
                .toArray();
    }

    /**
     * Integrates the autocovariance by trapezoids, up to the first lag at which it is within two standard errors of 0 by
     * Bartlett's formula, Var r(k) = (1 + 2 Σ r(j)²) / n over the lags j below k, for n bins.
     */
    public Integral integral() {
        double area = 0;
        double squares = 1;
        double previous = 1;
        int reached = 0;
        for (int lag : lags()) {
            double correlation = correlation(lag);
            boolean isNoise = correlation < 2 * Math.sqrt(squares / bins());
            area += (lag - reached) * (previous + (isNoise ? 0 : correlation)) / 2;
            squares += 2 * (lag - reached) * correlation * correlation;
            previous = correlation;
            reached = lag;
            if (isNoise) {
                return new Integral(area * bin() * variance(), lag * bin(), true);
            }
        }
        return new Integral(area * bin() * variance(), reached * bin(), false);
    }
}
