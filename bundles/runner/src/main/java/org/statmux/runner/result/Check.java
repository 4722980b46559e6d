package org.statmux.runner.result;

import org.statmux.api.queue.Value;
import org.statmux.runner.scenario.Target;

/**
 * A target beside the value that was found for it; with times, the worst.
 *
 * @param target the target
 * @param value the value
 * @param binds whether a search with several targets could go no further for this one
 */
public record Check(Target target, Value value, boolean binds) {
    public Check(Target target, Value value) {
        this(target, value, false);
    }

    /** Returns the number that must meet the limit: the unfavourable end of its interval, if it has one. */
    public double tested() {
        return end(target.isUpper());
    }

    /** Returns the number most favourable to the target: the other end of its interval. */
    public double favourable() {
        return end(!target.isUpper());
    }

    public boolean isMet() {
        return margin() == 1 || (target.isUpper() ? tested() <= target.limit() : tested() >= target.limit());
    }

    /** Returns the factor by which the value could worsen and still meet the limit; below 1 if it misses. */
    public double margin() {
        return marginOf(tested());
    }

    /** Returns the margin that a number would have. */
    public double marginOf(double number) {
        // A delay that the buffer bounds at the limit has been through a change of units.
        if (Math.abs(number - target.limit()) <= 2 * Math.ulp(target.limit())) {
            return 1;
        }
        return target.isUpper() ? target.limit() / number : number / target.limit();
    }

    /** Returns whether the value comes from sampling, with an interval that is more than a point. */
    public boolean isSampled() {
        return value.interval()
                .filter(range -> range.isConfidence() && range.low() < range.high())
                .isPresent();
    }

    /** Returns whether a value is known only to be at most so much. */
    public static boolean isCeiling(Value value) {
        return value.interval()
                .filter(range -> range.low() == 0 && range.high() == value.value())
                .isPresent();
    }

    private double end(boolean upper) {
        return value.interval()
                .map(interval -> upper ? interval.high() : interval.low())
                .orElse(value.value());
    }
}
