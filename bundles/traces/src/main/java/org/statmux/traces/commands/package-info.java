/** The commands {@code inspect}, {@code fit} and {@code generate}, and traces in place of scenarios. */
@NullMarked
package org.statmux.traces.commands;

import org.jspecify.annotations.NullMarked;
