/** The standard kinds of source. */
@NullMarked
package org.statmux.sources;

import org.jspecify.annotations.NullMarked;
