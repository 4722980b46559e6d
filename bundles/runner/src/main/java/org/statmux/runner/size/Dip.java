package org.statmux.runner.size;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * The value that comes nearest to the targets, where going further makes them worse again. On a path, a faster link or a
 * larger buffer passes its bursts on to the next link, so the values that meet the targets may form a narrow range.
 */
final class Dip {
    private static final double STRIDE = 1.25;
    /** The most steps to either side of the start, which reach a factor of about 15. */
    private static final int STEPS = 12;

    private static final int SECTIONS = 9;
    private static final double GOLDEN_SECTION = 0.382;
    /** A dip is this much lower than the end of the span, as a logarithm; less may be noise. */
    private static final double LEAST_DEPTH = 0.1;

    private Dip() {}

    /** Returns a value that meets the targets, or else the nearest; empty if none is nearer than the span's safest end. */
    static OptionalDouble of(Span span, DoubleUnaryOperator excess) {
        double best = span.start();
        double least = excess.applyAsDouble(best);
        for (boolean up : new boolean[] {true, false}) {
            double value = span.start();
            for (int step = 0; step < STEPS && least > 0; step++) {
                value = span.moved(value, STRIDE, up);
                double here = excess.applyAsDouble(value);
                if (here > least + LEAST_DEPTH) {
                    break;
                } else if (here < least) {
                    best = value;
                    least = here;
                }
            }
        }
        double low = span.moved(best, STRIDE, false);
        double high = span.moved(best, STRIDE, true);
        for (int section = 0; section < SECTIONS && least > 0; section++) {
            double trial = best + GOLDEN_SECTION * (high - best > best - low ? high - best : low - best);
            double outer = trial;
            if (excess.applyAsDouble(trial) < least) {
                outer = best;
                best = trial;
                least = excess.applyAsDouble(trial);
            }
            low = outer < best ? outer : low;
            high = outer > best ? outer : high;
        }
        return least <= 0 || least < excess.applyAsDouble(span.safestEnd()) - LEAST_DEPTH
                ? OptionalDouble.of(best)
                : OptionalDouble.empty();
    }
}
