/** The wording that the formats and fitters share. */
@NullMarked
package org.statmux.traces.words;

import org.jspecify.annotations.NullMarked;
