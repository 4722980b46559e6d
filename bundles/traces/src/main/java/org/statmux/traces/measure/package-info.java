/** Statistics of a trace. Each takes time in proportion to the number of records, and little memory beside them. */
@NullMarked
package org.statmux.traces.measure;

import org.jspecify.annotations.NullMarked;
