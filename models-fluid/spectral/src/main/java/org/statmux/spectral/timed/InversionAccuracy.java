package org.statmux.spectral.timed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.numerics.laplace.Estimate;

/** Turns the inversion's estimates into values that claim no more than is known, and says which are not exact. */
final class InversionAccuracy {
    /** The relative error up to which a value counts as exact. */
    static final double EXACT = 1e-6;

    private InversionAccuracy() {}

    /** Returns whether no other way could improve on an estimate. */
    static boolean isSettled(Estimate estimate) {
        return estimate.isWithin(EXACT) || estimate.value() + estimate.error() < Point.SMALLEST;
    }

    /** Returns the value, which is known to lie between two limits; empty if the estimate adds nothing to them. */
    static Optional<Value> value(Point point, Estimate estimate, double least, double most) {
        double value = Math.max(least, Math.min(most, estimate.value()));
        double low = Math.max(least, estimate.value() - estimate.error());
        double high = Math.min(most, estimate.value() + estimate.error());
        if (!(low <= high * (1 + EXACT))) {
            return Optional.empty();
        }
        if (isSettled(estimate)) {
            return Optional.of(estimate.error() == 0 && value == 0 ? point.has(0) : point.hasPositive(value));
        }
        if (low == least && high == most) {
            return Optional.empty();
        }
        return Optional.of(
                low == 0
                        ? point.isAtMost(high)
                        : point.has(value)
                                .withBounds(Math.min(low, value), Math.max(high, value))
                                .withQuality(Quality.APPROXIMATION));
    }

    /** Returns the notes on the values that are not exact, and on those of the points asked that are left out. */
    static List<String> notes(List<Value> values, int asked) {
        long between = values.stream()
                .filter(value -> value.quality().equals(Optional.of(Quality.APPROXIMATION)))
                .count();
        long atMost = values.stream()
                .filter(value -> value.quality().equals(Optional.of(Quality.BOUND)) && value.value() > Point.SMALLEST)
                .count();
        List<String> notes = new ArrayList<>();
        if (between > 0) {
            notes.add(counted(between)
                    + " given between bounds, since the numerical inversion settled fewer than six digits."
                    + " That happens near a time at which a value changes abruptly, where it has fallen far below"
                    + " what it was, and with hundreds of sources that do not start cold.");
        }
        if (atMost > 0) {
            notes.add(counted(atMost)
                    + " too small for the numerical inversion to resolve, and given as an upper bound.");
        }
        if (values.size() < asked) {
            notes.add(counted(asked - values.size()) + " left out, since the numerical inversion did not settle.");
        }
        return notes;
    }

    private static String counted(long values) {
        return values == 1 ? "One value is" : values + " values are";
    }
}
