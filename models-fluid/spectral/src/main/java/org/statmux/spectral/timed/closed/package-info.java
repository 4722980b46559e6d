/** The transforms for one two-state class in closed form (Ren and Kobayashi 1995, sections 3.2 and 4.1). */
@NullMarked
package org.statmux.spectral.timed.closed;

import org.jspecify.annotations.NullMarked;
