package org.statmux.api.trace;

import java.util.List;
import org.statmux.api.queue.Detail;

/**
 * Sources that together stand in for one copy of a trace.
 *
 * @param entries one or more entries for a scenario's {@code sources}, each with the {@code model} of an installed
 *     source and its parameters in the base units, but no {@code name} or {@code count}
 * @param method a sentence that says how they were fitted
 */
public record FittedModel(List<Detail.Group> entries, String method) {
    public FittedModel {
        entries = List.copyOf(entries);
        if (entries.isEmpty()) {
            throw new IllegalArgumentException("a fitted model needs at least one entry");
        }
    }
}
