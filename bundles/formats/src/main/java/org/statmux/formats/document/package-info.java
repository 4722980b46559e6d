/** A scenario as a tree of text that knows where each part was typed. */
@NullMarked
package org.statmux.formats.document;

import org.jspecify.annotations.NullMarked;
