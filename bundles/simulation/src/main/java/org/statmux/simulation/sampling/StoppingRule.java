package org.statmux.simulation.sampling;

import java.util.OptionalDouble;

/**
 * The options of a simulation.
 *
 * @param precision the relative half-width to reach
 * @param finest under a plan, the same for a value that is not yet clear of its limit; without one, a value that is
 *     clear of its limit needs no precision
 * @param seed the source of all randomness
 * @param timeLimit the seconds after which to stop
 * @param watchesClock whether those are real seconds too, and not only a {@link #budget} of effort
 */
public record StoppingRule(double precision, OptionalDouble finest, long seed, double timeLimit, boolean watchesClock) {
    /** The effort that a second of the time limit stands for: what two recent cores do. */
    public static final double EFFORT_PER_SECOND = 8e7;

    public boolean isPlanned() {
        return finest.isPresent();
    }

    public double budget() {
        return timeLimit * EFFORT_PER_SECOND;
    }
}
