package org.statmux.mrp.superposition;

/**
 * A reason why a result is not exact.
 *
 * @param errorFactor by how much a small probability may typically be off
 * @param note what the user is told
 */
record Caveat(double errorFactor, String note) {}
