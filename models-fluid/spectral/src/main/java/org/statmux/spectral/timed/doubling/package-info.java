/** The transforms for any chain and buffer, from first passages that doubling finds in complex arithmetic. */
@NullMarked
package org.statmux.spectral.timed.doubling;

import org.jspecify.annotations.NullMarked;
