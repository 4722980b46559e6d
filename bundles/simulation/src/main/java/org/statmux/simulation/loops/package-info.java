/**
 * Copies of a looped trace, for backward runs. A copy's path is fixed by its offset, so it is the offset that is tilted:
 * by exp(θ · the work in the window before it), with that work rounded to a few levels so that the likelihood ratio is
 * known exactly.
 */
@NullMarked
package org.statmux.simulation.loops;

import org.jspecify.annotations.NullMarked;
