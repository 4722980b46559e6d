package org.statmux.runner.units;

/** What results call an amount of work, where the base unit is the cell. */
public enum WorkWord {
    CELLS,
    PACKETS,
    /** For cells that have a size. */
    BYTES
}
