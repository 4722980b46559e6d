/** Packets: their sources, and links that pass them on in blocks. */
@NullMarked
package org.statmux.simulation.packet;

import org.jspecify.annotations.NullMarked;
