package org.statmux.benchmarks.trust;

import java.util.Locale;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;

/**
 * Where a result says that a true value lies.
 *
 * @param low the lower end
 * @param high the upper end
 */
record Range(double low, double high) {
    /** The relative error that a value without an interval may have. */
    private static final double ROUNDING = 2e-6;

    /** A 95% interval is widened by this factor, to three standard errors. */
    private static final double WIDENING = 1.5;

    static final Range ANY = new Range(0, Double.POSITIVE_INFINITY);

    static Range of(double value) {
        return new Range(value * (1 - ROUNDING), value * (1 + ROUNDING) + Point.SMALLEST);
    }

    static Range of(Value value) {
        double middle = value.value();
        return value.interval()
                .map(interval -> {
                    double widening = interval.isConfidence() ? WIDENING : 1;
                    double low = interval.low() - (widening - 1) * (middle - interval.low());
                    double high = interval.high() + (widening - 1) * (interval.high() - middle);
                    return new Range(of(Math.max(0, low)).low, of(high).high);
                })
                .orElse(of(middle));
    }

    static Range of(Answer answer, Point point) {
        return answer.find(point).map(Range::of).orElse(ANY);
    }

    Range times(Range other) {
        return new Range(low * other.low, high * other.high);
    }

    Range plus(Range other) {
        return new Range(low + other.low, high + other.high);
    }

    /** Returns the range of one less this probability. */
    Range complement() {
        return new Range(Math.max(0, 1 - high), 1 - low);
    }

    boolean isAbove(Range other) {
        return low > other.high;
    }

    boolean misses(Range other) {
        return isAbove(other) || other.isAbove(this);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "[%.7g, %.7g]", low, high);
    }
}
