package org.statmux.traces.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.units.Units;
import org.statmux.traces.read.Reading;
import org.statmux.traces.read.Trace;

/**
 * A trace that a command has read.
 *
 * @param name what the output calls it
 * @param trace its records
 * @param units bytes if its sizes are known to be, else cells
 * @param bin the bin that the user asked for
 * @param notes what was assumed
 * @param warnings what was left out or looks wrong
 */
record Measured(String name, Trace trace, Units units, OptionalDouble bin, List<String> notes, List<String> warnings) {
    static Measured of(String name, Reading reading, OptionalDouble bin) {
        List<String> notes = new ArrayList<>(reading.notes());
        boolean isBytes = reading.isInBytes() || reading.isHeadedAsBytes();
        if (!reading.isInBytes()) {
            notes.add(
                    isBytes
                            ? "Sizes are taken as bytes, as their heading says."
                            : "Sizes are shown as plain units of work (cells); give --size-unit if they are bits or bytes.");
        }
        return new Measured(
                name,
                reading.trace(),
                Units.of(isBytes ? WorkUnit.BYTE : WorkUnit.CELL),
                bin,
                notes,
                reading.warnings());
    }

    /** Returns a line with the trace's name, length and rate. */
    String summary() {
        return name + ": " + trace.records() + " records over " + units.format(trace.duration(), Dimension.TIME)
                + ", mean rate " + units.format(trace.meanRate(), Dimension.RATE);
    }
}
