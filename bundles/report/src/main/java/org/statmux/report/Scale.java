package org.statmux.report;

import java.math.MathContext;
import java.util.List;
import java.util.function.DoubleFunction;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.units.Units;

/**
 * An axis of a chart. Its unit is the one in which its largest value is spelt.
 *
 * @param label what it measures, without the unit
 * @param spelling gives a value in the base units as a number with all its digits, then a space and a unit if it has one
 * @param isLogarithmic whether it counts in powers of ten; values of 0 are then left out
 * @param names for a horizontal axis of things rather than numbers: the names of 0, 1, 2 and so on
 */
public record Scale(String label, DoubleFunction<String> spelling, boolean isLogarithmic, List<String> names) {
    private static final MathContext ALL_DIGITS = new MathContext(13);

    /** Returns an axis of numbers without a unit. */
    public static Scale plain(String label) {
        return of(label, Dimension.NUMBER, Units.of(WorkUnit.CELL));
    }

    public static Scale of(String label, Dimension dimension, Units units) {
        return new Scale(label, value -> units.format(value, dimension, ALL_DIGITS), false, List.of());
    }

    /** Returns an axis of capacities, shown as the link's own rate with its overhead. */
    public static Scale ofCapacity(String label, Units units) {
        return new Scale(label, value -> units.formatCapacity(value, ALL_DIGITS), false, List.of());
    }

    /** Returns an axis of the buffer that is sought, in the unit that it was given in. */
    public static Scale ofBuffer(String label, Units units) {
        return new Scale(label, value -> units.formatBuffer(value, ALL_DIGITS), false, List.of());
    }

    public static Scale ofNames(String label, List<String> names) {
        return new Scale(label, plain(label).spelling, false, names);
    }

    public Scale logarithmic() {
        return new Scale(label, spelling, true, names);
    }
}
