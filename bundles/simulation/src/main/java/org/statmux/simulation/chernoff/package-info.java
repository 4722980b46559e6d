/** Chernoff's exponents of Markov sources over a grid of windows, which steer the sampling of rare events. */
@NullMarked
package org.statmux.simulation.chernoff;

import org.jspecify.annotations.NullMarked;
