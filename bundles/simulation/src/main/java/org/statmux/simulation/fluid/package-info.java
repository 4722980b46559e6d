/** Fluids in a network, and packets beside them, from one change of any rate to the next. */
@NullMarked
package org.statmux.simulation.fluid;

import org.jspecify.annotations.NullMarked;
