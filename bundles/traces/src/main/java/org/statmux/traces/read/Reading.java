package org.statmux.traces.read;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A file as it was read.
 *
 * @param trace the records
 * @param isInBytes whether the sizes had a data unit, and so are in bytes
 * @param bytesByHeading the bytes in one unit of size according to the column's heading, for sizes of no given unit
 * @param notes sentences that say what was assumed
 * @param warnings sentences that say what was left out or looks wrong
 */
public record Reading(
        Trace trace, boolean isInBytes, OptionalDouble bytesByHeading, List<String> notes, List<String> warnings) {
    public Reading {
        notes = List.copyOf(notes);
        warnings = List.copyOf(warnings);
    }

    /** Returns whether the sizes have no given unit, but a heading that says bytes. */
    public boolean isHeadedAsBytes() {
        return bytesByHeading.equals(OptionalDouble.of(1));
    }
}
