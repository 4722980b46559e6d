/** Distributions of numbers of cells, with tails that are summed and never subtracted. */
@NullMarked
package org.statmux.bmmpp.counts;

import org.jspecify.annotations.NullMarked;
