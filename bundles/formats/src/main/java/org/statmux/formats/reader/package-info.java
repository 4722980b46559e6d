/** Turns a document into a scenario. */
@NullMarked
package org.statmux.formats.reader;

import org.jspecify.annotations.NullMarked;
