/**
 * The steady state of the fluid queue. {@link org.statmux.spectral.steady.SteadyFluid} picks the route: a closed form for
 * one on-off class, the decomposed spectrum for several or for a finite buffer, and doubling for any other chain.
 */
@NullMarked
package org.statmux.spectral.steady;

import org.jspecify.annotations.NullMarked;
