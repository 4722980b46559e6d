/**
 * The steady state of the fluid queue. {@link org.statmux.spectral.steady.SteadyFluid} picks one of the routes in the
 * subpackages.
 */
@NullMarked
package org.statmux.spectral.steady;

import org.jspecify.annotations.NullMarked;
