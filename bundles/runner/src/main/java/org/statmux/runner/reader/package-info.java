/** Turns a document into a scenario. */
@NullMarked
package org.statmux.runner.reader;

import org.jspecify.annotations.NullMarked;
