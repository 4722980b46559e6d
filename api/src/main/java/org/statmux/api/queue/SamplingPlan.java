package org.statmux.api.queue;

import org.statmux.api.internal.Checks;

/**
 * How far a solver that samples should go. The same plan for the same question must give the same numbers on any
 * machine, so the time is counted in the work that two cores do in it, never on a clock.
 *
 * @param precision the relative half-width that each 95% interval should reach
 * @param finest the same for a value whose interval is not yet well clear of its {@link Question#limits() limit}
 * @param seconds the time after which to give what there is
 */
public record SamplingPlan(double precision, double finest, double seconds) {
    /** The key of the detail in which the answer says how much of the time it took. */
    public static final String SPENT = "sampling-time";

    public SamplingPlan {
        Checks.positive("precision", precision);
        Checks.positive("finest", finest);
        Checks.positive("seconds", seconds);
    }
}
