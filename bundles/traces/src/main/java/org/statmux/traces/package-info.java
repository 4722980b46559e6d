/** The {@code trace} source. Its formats and fitters are in the packages below. */
@NullMarked
package org.statmux.traces;

import org.jspecify.annotations.NullMarked;
