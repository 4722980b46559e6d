package org.statmux.numerics.trace;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.statmux.api.trace.Trace;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.WorkVariance;

/**
 * The variance-time curve Var A(t) = (1 / T) ∫ (A(s, s + t) − λt)² ds of a trace, for a window that slides once around its
 * loop of period T. It is measured when first needed at window lengths a few percent apart, and follows a power law
 * between them.
 */
public final class VarianceTimeCurve implements WorkVariance {
    /** From this many cells on, the grid has a width close to every window length. */
    private static final int FINEST_WIDTH = 8;

    private static final int LENGTHS_PER_OCTAVE = 8;

    /** Windows more octaves than this below the grid's are taken to hold single instants. */
    private static final int SHORT_OCTAVES = 30;

    private final Trace trace;

    /** Windows below the grid's each cost a pass over the records, so a long trace gets fewer of them. */
    private final int shortPerOctave;

    private final Map<Integer, Double> measured = new ConcurrentHashMap<>();
    private volatile @Nullable CumulativeWork grid;

    public VarianceTimeCurve(Trace trace) {
        this.trace = trace;
        this.shortPerOctave = trace.records() < 100_000 ? 4 : trace.records() < 2_000_000 ? 2 : 1;
    }

    /** Returns the curve of measured traffic: its own if it has one, so that nothing is measured twice. */
    public static VarianceTimeCurve of(Traffic trace) {
        return trace.view(VarianceTimeCurve.class)
                .orElseGet(() -> new VarianceTimeCurve(trace.view(Trace.class).orElseThrow()));
    }

    public Trace trace() {
        return trace;
    }

    public CumulativeWork grid() {
        CumulativeWork known = grid;
        return known != null ? known : makeGrid();
    }

    @Override
    public double meanRate() {
        return trace.meanRate();
    }

    /** Returns half the period: on a loop, a longer window varies exactly as the rest of the loop does. */
    @Override
    public double horizon() {
        return trace.period() / 2;
    }

    @Override
    public double variance(double seconds) {
        double within = seconds % trace.period();
        double width = Math.min(within, trace.period() - within) / grid().step();
        int shortest = -SHORT_OCTAVES * shortPerOctave;
        double window = width * grid().step();
        if (window <= grid().shortestGap()) {
            // No window holds two instants.
            return Math.max(0, window * (grid().squaresPerSecond() - meanRate() * meanRate() * window));
        }
        if (width <= width(shortest)) {
            return at(shortest) * width / width(shortest);
        }
        double octaves = Math.log(width / FINEST_WIDTH) / Math.log(2);
        int below = (int) Math.floor(octaves * (octaves < 0 ? shortPerOctave : LENGTHS_PER_OCTAVE));
        below += width < width(below) ? -1 : width >= width(below + 1) ? 1 : 0;
        double low = at(below);
        double high = at(below + 1);
        double share = Math.log(width / width(below)) / Math.log(width(below + 1) / width(below));
        return low > 0 && high > 0 ? low * Math.pow(high / low, share) : Math.max(0, low + share * (high - low));
    }

    private synchronized CumulativeWork makeGrid() {
        CumulativeWork made = grid;
        if (made == null) {
            made = new CumulativeWork(trace);
            grid = made;
        }
        return made;
    }

    /** Returns the length in cells of the window with this index: whole from index 0 on. */
    private double width(int index) {
        return index < 0
                ? FINEST_WIDTH * Math.pow(2, (double) index / shortPerOctave)
                : Math.rint(FINEST_WIDTH * Math.pow(2, (double) index / LENGTHS_PER_OCTAVE));
    }

    private double at(int index) {
        Double known = measured.get(index);
        if (known == null) {
            known = index < 0 ? sweep(width(index) * grid().step()) : grid().variance((int) width(index));
            measured.put(index, known);
        }
        return known;
    }

    /** Integrates exactly over every position of a window, whose content changes only as a record enters or leaves. */
    private double sweep(double window) {
        int records = trace.records();
        double period = trace.period();
        // The window ends at `now`, and starts out holding the records at the end of the loop before.
        int leaving = records;
        double excess = -trace.meanRate() * window;
        while (leaving > 1 && trace.time(leaving - 1) - period + window > 0) {
            excess += trace.work(--leaving);
        }
        leaving -= records;
        double now = 0;
        double sum = 0;
        for (int entering = 0; entering <= records; entering++) {
            double enters = entering < records ? trace.time(entering) : period;
            for (; leaving < entering; leaving++) {
                int record = leaving < 0 ? leaving + records : leaving;
                double leaves = trace.time(record) - (leaving < 0 ? period : 0) + window;
                if (leaves > enters) {
                    break;
                }
                sum += excess * excess * (leaves - now);
                now = leaves;
                excess -= trace.work(record);
            }
            sum += excess * excess * (enters - now);
            now = enters;
            excess += entering < records ? trace.work(entering) : 0;
        }
        return sum / period;
    }
}
