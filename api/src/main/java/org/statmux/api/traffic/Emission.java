package org.statmux.api.traffic;

import java.util.Locale;

/** How a source with a rate gives out its work. */
public enum Emission {
    /** As a continuous flow. */
    FLUID,
    /** As whole cells, evenly spaced. */
    EVEN,
    /** As whole cells, at the instants of a Poisson process. */
    POISSON,
    /** As whole cells, in the slots of a link that serves in slots. */
    SLOTTED;

    /** Returns the word that scenarios and results use. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
