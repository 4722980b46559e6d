/** The routes for two-state sources, as sums of exponential modes: the closed form and the decomposed spectrum. */
@NullMarked
package org.statmux.spectral.steady.modes;

import org.jspecify.annotations.NullMarked;
