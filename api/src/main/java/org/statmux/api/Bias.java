package org.statmux.api;

/** The side to which an approximation's loss, overflow and delay are likely to err. */
public enum Bias {
    /** Too high, so a link that is sized from them is on the safe side. */
    OVERSTATES,
    /** Too low, so a link that is sized from them may be too small. */
    UNDERSTATES,
    /** Not known. */
    EITHER
}
