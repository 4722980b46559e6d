package org.statmux.api.queue;

import java.util.List;

/**
 * The classes and links whose own values are wanted.
 *
 * @param classes their names, in the order of the mix
 * @param isRequired whether the user asked for them. If not, they are incidental: a solver gives those that cost it
 *     little, and spends nothing on their precision.
 * @param links the names of a network's links; none for a single link without a name
 */
public record Breakdown(List<String> classes, boolean isRequired, List<String> links) {
    /** Totals only. */
    public static final Breakdown NONE = new Breakdown(List.of(), false);

    public Breakdown {
        classes = List.copyOf(classes);
        links = List.copyOf(links);
    }

    /** Creates a breakdown by class alone. */
    public Breakdown(List<String> classes, boolean isRequired) {
        this(classes, isRequired, List.of());
    }
}
