/** The superposition of Markov renewal sources, in detail (section 2.2) and by step-wise aggregation (section 3.2). */
@NullMarked
package org.statmux.mrp.superposition;

import org.jspecify.annotations.NullMarked;
