/** The route for any chain: first passages of the reversed net input, by doubling a layer of levels. */
@NullMarked
package org.statmux.spectral.steady.doubling;

import org.jspecify.annotations.NullMarked;
