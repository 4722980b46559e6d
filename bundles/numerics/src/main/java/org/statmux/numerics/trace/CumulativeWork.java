package org.statmux.numerics.trace;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.statmux.api.trace.Trace;

/**
 * The centred cumulative work S(k) = A(0, kΔ) − λkΔ of a looped trace, on a grid of step Δ. The work in w cells from cell
 * k, less its mean, is S(k + w) − S(k): one subtraction, however many records the window holds. The sample moments are
 * means of its powers and products over k.
 *
 * <p>The step is the mean gap times or over a whole number, so evenly spaced frames fall evenly into windows.
 */
public final class CumulativeWork {
    private static final int FEWEST_CELLS = 1 << 16;
    private static final int MOST_CELLS = 1 << 21;

    /** Shifts the grid by an irrational share of a step, so that rounding never decides a regular record's cell. */
    private static final double SHIFT = 0.381966011250105;

    /** S(k): small numbers whose differences keep their digits. */
    private final double[] centred;

    /** Each costs a pass over the grid, and every fit asks for the same ones. */
    private final Map<List<Integer>, Double> covariances = new ConcurrentHashMap<>();

    private final int cells;
    private final double step;
    private final double meanRate;
    private final double shortestGap;
    private final double squaresPerSecond;

    CumulativeWork(Trace trace) {
        int records = trace.records();
        int wanted = (int) Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, 4L * records));
        int split = Integer.highestOneBit(Math.max(1, wanted / records));
        int merged = (records - 1) / MOST_CELLS + 1;
        cells = records * split / merged;
        step = trace.meanGap() * merged / split;
        centred = new double[cells + 1];
        double perStep = 1 / step;
        double least = trace.meanGap();
        double squares = 0;
        double batch = 0;
        for (int i = 0; i < records; i++) {
            centred[1 + Math.min(cells - 1, (int) (trace.time(i) * perStep + SHIFT))] += trace.work(i);
            batch += trace.work(i);
            double gap = i + 1 < records ? trace.time(i + 1) - trace.time(i) : least;
            if (gap > 0) {
                least = Math.min(least, gap);
                squares += batch * batch;
                batch = 0;
            }
        }
        shortestGap = least;
        squaresPerSecond = squares / trace.period();
        double perCell = trace.total() / cells;
        for (int cell = 1; cell <= cells; cell++) {
            centred[cell] = centred[cell - 1] + (centred[cell] - perCell);
        }
        meanRate = trace.meanRate();
    }

    public int cells() {
        return cells;
    }

    /** Returns the length of a cell in seconds. */
    public double step() {
        return step;
    }

    /** Returns the shortest time between two different instants of the loop. */
    double shortestGap() {
        return shortestGap;
    }

    /** Returns the sum of the squared work at each instant, over the period. */
    double squaresPerSecond() {
        return squaresPerSecond;
    }

    /** Returns the work in so many cells from this one on, less its mean. The window may wrap around once. */
    double deviation(int from, int width) {
        int to = from + width;
        return centred[to > cells ? to - cells : to] - centred[from];
    }

    /** Returns the variance of the work in sliding windows of so many cells. */
    double variance(int width) {
        return moment(width, false);
    }

    /** Returns the third central moment of the work in sliding windows of so many cells. */
    double thirdMoment(int width) {
        return moment(width, true);
    }

    /** Returns the covariance of the work in two sliding windows of so many cells, {@code lag} windows apart. */
    double covariance(int width, int lag) {
        return covariances.computeIfAbsent(
                List.of(width, lag), unused -> meanProduct(width, (int) ((long) width * lag % cells)));
    }

    private double meanProduct(int width, int apart) {
        int stride = stride(width, 4);
        double sum = 0;
        int count = 0;
        for (int from = 0; from < cells; from += stride, count++) {
            int later = from + apart;
            sum += deviation(from, width) * deviation(later >= cells ? later - cells : later, width);
        }
        return sum / count;
    }

    /** Returns the variance below which a window of so many cells shows only rounding. */
    double roundingVariance(int width) {
        return Math.pow(1e-9 * meanRate * step * width, 2);
    }

    private double moment(int width, boolean isThird) {
        int stride = stride(width, 64);
        double sum = 0;
        int count = 0;
        for (int from = 0; from < cells; from += stride, count++) {
            double deviation = deviation(from, width);
            sum += deviation * deviation * (isThird ? deviation : 1);
        }
        return sum / count;
    }

    /** Windows that overlap almost wholly add nothing. An odd stride still meets every phase of regular frames. */
    private static int stride(int width, int startsInAWindow) {
        return width / startsInAWindow | 1;
    }
}
