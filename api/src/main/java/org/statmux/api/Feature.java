package org.statmux.api;

/**
 * Something that a process or solver understands beyond one total for one queue. The runner works out which features a
 * scenario needs, and never hands it to a method that does not list them in its {@link Description}.
 *
 * <p>Either half may list a kind of service. A method that lists none, as all that were built for 1.0, is handed any
 * {@link org.statmux.api.queue.Link#service()}, and answers for it itself.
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
    SAMPLING_PLAN,
    /** Cells whose service times vary as {@link org.statmux.api.queue.Link#service()} says. */
    RANDOM_SERVICE,
    /** Cells with a fixed service time. Without {@link #RANDOM_SERVICE}, the runner declines a link with any other. */
    FIXED_SERVICE,
    /**
     * Work that is served at a constant rate. Without {@link #RANDOM_SERVICE}, the runner takes the answer for a link
     * whose service times vary as an approximation, and says so.
     */
    FLUID_SERVICE,

    /** For a {@link org.statmux.api.network.NetworkSolver}: flows that are made of packets. */
    PACKETS,

    /** For a network solver: links with several queues. */
    QUEUES,

    /** For a network solver: several links. */
    PATHS
}
