/** The commands that read a trace: {@code inspect} and {@code fit}, and a trace given in place of a scenario. */
@NullMarked
package org.statmux.cli.traces;

import org.jspecify.annotations.NullMarked;
