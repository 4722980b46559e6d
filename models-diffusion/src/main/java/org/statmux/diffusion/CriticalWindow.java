package org.statmux.diffusion;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/**
 * The window in which Gaussian traffic is likeliest to fill the queue to a level x.
 *
 * @param seconds the t that minimises (x + d·t)² / (2·Var A(t))
 * @param exponent that minimum
 */
record CriticalWindow(double seconds, double exponent) {
    /** Windows last from 2^-100 s, which stands for an instant, to 2^200 s. */
    private static final int SHORTEST_OCTAVE = -100;

    private static final int LONGEST_OCTAVE = 200;
    private static final int STEPS_PER_OCTAVE = 16;
    private static final double SAME = 1e-9;

    /** So many of the scan's local minima are refined, if they lie within a factor of the least. */
    private static final int MOST_REFINED = 6;

    private static final double CLOSE = 1.5;

    private static final Comparator<CriticalWindow> LIKELIEST = Comparator.comparingDouble(CriticalWindow::exponent);

    /**
     * Finds the global minimum, of which a measured variance may have several local ones. It scans octaves outwards from
     * x/d until no window beyond can do better, which follows from the standard deviation of A(t) being subadditive. The
     * windows are multiples of x/d, so they do not depend on the unit of time.
     *
     * @param horizon the window beyond which the variance is only continued, and so says nothing of shorter ones
     */
    static CriticalWindow of(DoubleUnaryOperator variance, double horizon, double level, double spare) {
        int own = Math.getExponent(level / spare);
        int start = Math.max(SHORTEST_OCTAVE, Math.min(LONGEST_OCTAVE, own));
        Scan scan = new Scan(variance, level, spare, start == own ? Math.scalb(level / spare, -own) : 1);
        for (int octave = start; octave <= LONGEST_OCTAVE; octave++) {
            // Any longer window is a multiple of one in this octave.
            if (spare * spare / (2 * scan.visit(octave).rateVariance()) >= scan.least * (1 - SAME)) {
                break;
            }
        }
        for (int octave = start - 1; octave >= SHORTEST_OCTAVE; octave--) {
            // Any shorter window is the difference of two in this octave.
            if (level * level / (8 * scan.visit(octave).workVariance()) >= scan.least
                    && Math.scalb(scan.unit, octave + 1) <= horizon) {
                break;
            }
        }
        return scan.refined();
    }

    /** The greatest Var A(t) and Var A(t) / t² in an octave. */
    private record Octave(double workVariance, double rateVariance) {}

    private static final class Scan {
        private final DoubleUnaryOperator variance;
        private final double level;
        private final double spare;

        /** The first window of octave 0. */
        private final double unit;

        private final NavigableMap<Integer, CriticalWindow> tried = new TreeMap<>();
        private double least = Double.MAX_VALUE;

        Scan(DoubleUnaryOperator variance, double level, double spare, double unit) {
            this.variance = variance;
            this.level = level;
            this.spare = spare;
            this.unit = unit;
        }

        Octave visit(int octave) {
            double work = 0;
            double rate = 0;
            for (int step = octave * STEPS_PER_OCTAVE; step < (octave + 1) * STEPS_PER_OCTAVE; step++) {
                double seconds = unit * Math.pow(2, (double) step / STEPS_PER_OCTAVE);
                double spread = variance.applyAsDouble(seconds);
                double exponent = exponent(seconds, spread);
                tried.put(step, new CriticalWindow(seconds, exponent));
                least = Math.min(least, exponent);
                work = Math.max(work, spread);
                rate = Math.max(rate, spread / seconds / seconds);
            }
            return new Octave(work, rate);
        }

        CriticalWindow refined() {
            return tried.entrySet().stream()
                    .filter(window -> isNoWorse(window.getValue(), window.getKey() - 1)
                            && isNoWorse(window.getValue(), window.getKey() + 1))
                    .map(Map.Entry::getValue)
                    .filter(window -> window.exponent <= CLOSE * least)
                    .sorted(LIKELIEST)
                    .limit(MOST_REFINED)
                    .flatMap(window -> Stream.of(window, near(window.seconds)))
                    .min(LIKELIEST)
                    .orElseThrow();
        }

        private boolean isNoWorse(CriticalWindow window, int neighbour) {
            return window.exponent <= tried.getOrDefault(neighbour, window).exponent;
        }

        private CriticalWindow near(double seconds) {
            double step = Math.pow(2, 1.0 / STEPS_PER_OCTAVE);
            UnivariatePointValuePair found = new BrentOptimizer(1e-10, Double.MIN_NORMAL)
                    .optimize(
                            MaxEval.unlimited(),
                            new UnivariateObjectiveFunction(t -> exponent(t, variance.applyAsDouble(t))),
                            GoalType.MINIMIZE,
                            new SearchInterval(seconds / step, seconds * step, seconds));
            return new CriticalWindow(found.getPoint(), found.getValue());
        }

        private double exponent(double seconds, double spread) {
            double score = (level + spare * seconds) / Math.sqrt(spread);
            return score * score / 2 < Double.MAX_VALUE ? score * score / 2 : Double.MAX_VALUE;
        }
    }
}
