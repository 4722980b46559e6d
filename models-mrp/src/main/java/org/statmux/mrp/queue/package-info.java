/** The multiplexer with S servers, solved at the instants when its arrival process changes state (section 4). */
@NullMarked
package org.statmux.mrp.queue;

import org.jspecify.annotations.NullMarked;
