/** What every route to the Laplace transforms takes and gives. */
@NullMarked
package org.statmux.spectral.timed.queue;

import org.jspecify.annotations.NullMarked;
