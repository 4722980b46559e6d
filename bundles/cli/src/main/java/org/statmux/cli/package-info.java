/** The command line. */
@NullMarked
package org.statmux.cli;

import org.jspecify.annotations.NullMarked;
