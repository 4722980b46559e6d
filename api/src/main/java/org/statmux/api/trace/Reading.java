package org.statmux.api.trace;

import java.util.List;
import org.statmux.api.input.SizeUnit;

/**
 * A file as it was read.
 *
 * @param trace the records, with their work in bytes if the unit is
 * @param sizeUnit the unit in which the file has its sizes
 * @param notes sentences that say what was assumed
 * @param warnings sentences that say what was left out or looks wrong
 */
public record Reading(Trace trace, SizeUnit sizeUnit, List<String> notes, List<String> warnings) {
    public Reading {
        notes = List.copyOf(notes);
        warnings = List.copyOf(warnings);
    }
}
