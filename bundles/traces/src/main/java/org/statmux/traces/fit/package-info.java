/** The fitters. One that the trace cannot support declines, and says why. */
@NullMarked
package org.statmux.traces.fit;

import org.jspecify.annotations.NullMarked;
