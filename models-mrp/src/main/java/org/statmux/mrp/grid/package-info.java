/** Sojourn times as sequences over slots, on a grid that thins out beyond the buffer. */
@NullMarked
package org.statmux.mrp.grid;

import org.jspecify.annotations.NullMarked;
