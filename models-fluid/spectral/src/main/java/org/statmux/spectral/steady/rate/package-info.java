/** The distribution of the total rate, and the routes that need no more: a fixed level and a negligible queue. */
@NullMarked
package org.statmux.spectral.steady.rate;

import org.jspecify.annotations.NullMarked;
