/** The method {@code network/priority}: Poisson packets on one link, exactly. */
@NullMarked
package org.statmux.priority;

import org.jspecify.annotations.NullMarked;
