/** The commands {@code run}, {@code size} and {@code list}, and the entry point that the launcher calls. */
@NullMarked
package org.statmux.cli.commands;

import org.jspecify.annotations.NullMarked;
