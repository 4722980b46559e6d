package org.statmux.api.queue;

import java.util.List;

/**
 * The classes whose own values are wanted.
 *
 * @param classes their names, in the order of the mix
 * @param isRequired whether the user asked for them. If not, they are incidental: a solver gives those that cost it
 *     little, and spends nothing on their precision.
 */
public record Breakdown(List<String> classes, boolean isRequired) {
    /** Totals only. */
    public static final Breakdown NONE = new Breakdown(List.of(), false);

    public Breakdown {
        classes = List.copyOf(classes);
    }
}
