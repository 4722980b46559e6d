/** What every route to the steady state takes and gives. */
@NullMarked
package org.statmux.spectral.steady.queue;

import org.jspecify.annotations.NullMarked;
