/** The format of delimited text: finds the table, its columns of times and sizes, and how they are spelled. */
@NullMarked
package org.statmux.traces.text;

import org.jspecify.annotations.NullMarked;
