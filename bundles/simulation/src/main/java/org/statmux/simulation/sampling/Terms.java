package org.statmux.simulation.sampling;

/**
 * The options of a simulation.
 *
 * @param precision the relative half-width to reach
 * @param seed the source of all randomness
 * @param timeLimit the seconds after which to stop
 * @param watchesClock whether those are real seconds too, and not only a {@link #budget} of effort
 */
public record Terms(double precision, long seed, double timeLimit, boolean watchesClock) {
    /** The effort that a second of the time limit stands for: what two recent cores do. */
    public static final double EFFORT_PER_SECOND = 8e7;

    public double budget() {
        return timeLimit * EFFORT_PER_SECOND;
    }
}
