/** Reads captures and text, plain or gzipped, into a {@link org.statmux.traces.read.Trace}. */
@NullMarked
package org.statmux.traces.read;

import org.jspecify.annotations.NullMarked;
