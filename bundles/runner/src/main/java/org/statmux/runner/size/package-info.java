/** The inverse question: the least capacity or buffer, or the most sources, that meet some targets. */
@NullMarked
package org.statmux.runner.size;

import org.jspecify.annotations.NullMarked;
