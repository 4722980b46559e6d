package org.statmux.numerics.laplace;

/**
 * A value that is wanted.
 *
 * @param function the function's number in its {@link Transform}
 * @param time the time, above 0
 */
public record Target(int function, double time) {}
