/** The D-BMAP/D/1/K queue (Wang 1994, chapter 5). */
@NullMarked
package org.statmux.bmmpp.slotted;

import org.jspecify.annotations.NullMarked;
