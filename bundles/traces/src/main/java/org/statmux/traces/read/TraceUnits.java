package org.statmux.traces.read;

import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Dimension;
import org.statmux.formats.text.Quantities;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.units.Unit;
import org.statmux.runner.units.Units;

/** The units of a trace's columns. A unit may have a number before it, as in "1500 B" for a count of packets. */
public final class TraceUnits {
    /** One unit of size, in bytes or else in units of work. */
    record Size(double amount, boolean isBytes) {}

    private TraceUnits() {}

    /** Returns a time as a message shows it. */
    public static String time(double seconds) {
        return Units.of(WorkUnit.CELL).format(seconds, Dimension.TIME);
    }

    /** Returns a unit of time as a message shows it: "ms", or "units of 60 s". */
    static String timeUnit(double seconds) {
        String text = time(seconds);
        return text.startsWith("1 ") ? text.substring(2) : "units of " + text;
    }

    static double seconds(String typed) {
        Quantity unit = parse(TraceOptions.TIME_UNIT, typed);
        if (!unit.unit().isTime()) {
            throw new InvalidInputException(TraceOptions.TIME_UNIT.name(), "needs a unit of time, such as s, ms or us");
        }
        return unit.value();
    }

    static Size size(String typed) {
        Quantity unit = parse(TraceOptions.SIZE_UNIT, typed);
        if (unit.unit().timePower() != 0) {
            throw new InvalidInputException(
                    TraceOptions.SIZE_UNIT.name(),
                    "needs an amount, such as b, B or kB; for rates in intervals, give what a rate of 1 sends in one");
        }
        return new Size(unit.value(), unit.unit().amount() == Unit.Amount.BYTES);
    }

    private static Quantity parse(Parameter<String> option, String typed) {
        Quantity unit;
        try {
            unit = Quantities.parse(typed.matches("\\s*[-+.\\d].*") ? typed : "1 " + typed);
        } catch (IllegalArgumentException unknown) {
            throw new InvalidInputException(option.name(), String.valueOf(unknown.getMessage()));
        }
        if (!(unit.value() >= 1e-18 && unit.value() <= 1e18)) {
            throw new InvalidInputException(option.name(), "must be between 1e-18 and 1e18, not " + unit);
        }
        return unit;
    }
}
