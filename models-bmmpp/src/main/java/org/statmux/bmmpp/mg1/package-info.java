/** The BMAP/G/1/K queue (Wang 1994, chapter 2). Time is counted in mean service times. */
@NullMarked
package org.statmux.bmmpp.mg1;

import org.jspecify.annotations.NullMarked;
