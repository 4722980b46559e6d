/** Turns a document into a typed scenario, each value with its file and line. */
@NullMarked
package org.statmux.formats.reader;

import org.jspecify.annotations.NullMarked;
