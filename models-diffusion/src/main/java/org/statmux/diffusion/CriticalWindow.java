package org.statmux.diffusion;

import java.util.function.DoubleUnaryOperator;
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

    /**
     * Finds the global minimum, of which a measured variance may have several local ones. It scans octaves outwards from
     * x/d until no window beyond can do better, which follows from the standard deviation of A(t) being subadditive.
     */
    static CriticalWindow of(DoubleUnaryOperator variance, double level, double spare) {
        Scan scan = new Scan(variance, level, spare);
        int start = Math.max(SHORTEST_OCTAVE, Math.min(LONGEST_OCTAVE, Math.getExponent(level / spare)));
        for (int octave = start; octave <= LONGEST_OCTAVE; octave++) {
            // Any longer window is a multiple of one in this octave.
            if (spare * spare / (2 * scan.visit(octave).rateVariance()) >= scan.best.exponent * (1 - SAME)) {
                break;
            }
        }
        for (int octave = start - 1; octave >= SHORTEST_OCTAVE; octave--) {
            // Any shorter window is the difference of two in this octave.
            if (level * level / (8 * scan.visit(octave).workVariance()) >= scan.best.exponent) {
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
        private CriticalWindow best = new CriticalWindow(1, Double.MAX_VALUE);

        Scan(DoubleUnaryOperator variance, double level, double spare) {
            this.variance = variance;
            this.level = level;
            this.spare = spare;
        }

        Octave visit(int octave) {
            double work = 0;
            double rate = 0;
            for (int step = 0; step < STEPS_PER_OCTAVE; step++) {
                double seconds = Math.pow(2, octave + (double) step / STEPS_PER_OCTAVE);
                double spread = variance.applyAsDouble(seconds);
                keep(seconds, exponent(seconds, spread));
                work = Math.max(work, spread);
                rate = Math.max(rate, spread / seconds / seconds);
            }
            return new Octave(work, rate);
        }

        CriticalWindow refined() {
            double step = Math.pow(2, 1.0 / STEPS_PER_OCTAVE);
            UnivariatePointValuePair found = new BrentOptimizer(1e-8, Double.MIN_NORMAL)
                    .optimize(
                            MaxEval.unlimited(),
                            new UnivariateObjectiveFunction(t -> exponent(t, variance.applyAsDouble(t))),
                            GoalType.MINIMIZE,
                            new SearchInterval(best.seconds / step, best.seconds * step, best.seconds));
            keep(found.getPoint(), found.getValue());
            return best;
        }

        private double exponent(double seconds, double spread) {
            double score = (level + spare * seconds) / Math.sqrt(spread);
            return Math.min(score * score / 2, Double.MAX_VALUE);
        }

        private void keep(double seconds, double exponent) {
            if (exponent < best.exponent) {
                best = new CriticalWindow(seconds, exponent);
            }
        }
    }
}
