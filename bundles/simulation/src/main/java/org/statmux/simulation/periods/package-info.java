/**
 * Two-state fluids with periods of any distribution, for backward runs. Independent periods look the same backwards in
 * time. A small Markov chain that resembles the source steers the tilt; the periods themselves are drawn from their own
 * distributions, with the hazard raised or lowered by a known factor at each age.
 */
@NullMarked
package org.statmux.simulation.periods;

import org.jspecify.annotations.NullMarked;
