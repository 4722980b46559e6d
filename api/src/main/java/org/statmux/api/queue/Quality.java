package org.statmux.api.queue;

import java.util.Locale;

/** How far a number can be trusted. */
public enum Quality {
    /** Right to rounding, for the sources as described. */
    EXACT,
    /** From sampling, with a confidence interval. */
    ESTIMATE,
    /** Not below the true value. */
    BOUND,
    /** From a simplified model; it may err to either side. */
    APPROXIMATION;

    /** Returns the quality of a result that rests on this step and another. */
    public Quality and(Quality other) {
        if (this == EXACT || this == other) {
            return other;
        }
        return other == EXACT ? this : APPROXIMATION;
    }

    /** Returns the word that results use. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
