package org.statmux.api;

/**
 * Something that a process or solver understands beyond one total for one queue. The runner works out which features a
 * scenario needs, and never hands it to a method that does not list them in its {@link Description}.
 */
public enum Feature {
    /**
     * Values for each class in the steady state. Both halves must list it: the process keeps every class apart under
     * its own name, and the solver answers {@link org.statmux.api.queue.Question#classPoints()}.
     */
    CLASSES,
    /**
     * Sampling to the {@link org.statmux.api.queue.Question#plan()} of the question, in place of the solver's own
     * options. {@code auto} confirms its answers with a solver that lists it.
     */
    SAMPLING_PLAN
}
