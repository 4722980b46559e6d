/** The fluid queue at given times after a given start (Ren and Kobayashi 1995), by Laplace transform and inversion. */
@NullMarked
package org.statmux.spectral.timed;

import org.jspecify.annotations.NullMarked;
