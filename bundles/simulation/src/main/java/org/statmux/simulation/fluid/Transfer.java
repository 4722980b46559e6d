package org.statmux.simulation.fluid;

/** What a link passes on to the next link of a flow. */
sealed interface Transfer {
    /** Returns the leg that it is for. */
    int leg();

    /** A packet, with its delay on the links before. */
    record Packet(int leg, double size, double delay) implements Transfer {}

    /**
     * A fluid's rate from now on.
     *
     * @param delay the delay on the links before of the fluid that comes now
     * @param slope by how much that delay grows in a unit of time
     */
    record Rate(int leg, double rate, double delay, double slope) implements Transfer {}
}
