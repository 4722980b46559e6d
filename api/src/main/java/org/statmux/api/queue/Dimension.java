package org.statmux.api.queue;

/** What a number measures, which decides the unit that it is shown in. */
public enum Dimension {
    /** A probability or a share, from 0 to 1. */
    PROBABILITY,
    /** A count, a ratio or any other number without a unit. */
    NUMBER,
    WORK,
    PER_WORK,
    TIME,
    /** Events per second. */
    FREQUENCY,
    /** Work per second. */
    RATE,
    RATE_SQUARED
}
