/** Reads, describes, fits and generates traces. */
@NullMarked
package org.statmux.traces;

import org.jspecify.annotations.NullMarked;
