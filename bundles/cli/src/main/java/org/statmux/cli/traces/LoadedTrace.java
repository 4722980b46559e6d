package org.statmux.cli.traces;

import java.util.ArrayList;
import java.util.List;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Dimension;
import org.statmux.api.trace.Reading;
import org.statmux.api.trace.Trace;
import org.statmux.runner.units.Units;

/**
 * A trace that a command has read.
 *
 * @param name what the output calls it
 * @param trace its records
 * @param units bytes if its sizes are known to be, else cells
 * @param options the values of the command's flags for formats and fitters
 * @param notes what was assumed
 * @param warnings what was left out or looks wrong
 */
record LoadedTrace(
        String name, Trace trace, Units units, Parameters options, List<String> notes, List<String> warnings) {
    static LoadedTrace of(String name, Reading reading, Parameters options) {
        List<String> notes = new ArrayList<>(reading.notes());
        boolean isBytes = reading.sizeUnit().isBytes() || reading.sizeUnit().isHeadedAsBytes();
        if (!reading.sizeUnit().isBytes()) {
            notes.add(
                    isBytes
                            ? "Sizes are taken as bytes, as their heading says."
                            : "Sizes are shown as plain units of work (cells); give --size-unit if they are bits or bytes.");
        }
        return new LoadedTrace(
                name,
                reading.trace(),
                Units.of(isBytes ? WorkUnit.BYTE : WorkUnit.CELL),
                options,
                notes,
                reading.warnings());
    }

    /** Returns a line with the trace's name, length and rate. */
    String summary() {
        return name + ": " + trace.records() + " records over " + units.format(trace.duration(), Dimension.TIME)
                + ", mean rate " + units.format(trace.meanRate(), Dimension.RATE);
    }
}
