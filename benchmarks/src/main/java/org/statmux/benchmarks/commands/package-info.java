/** The commands of {@code benchmarks/run} for what JMH does not measure. */
@NullMarked
package org.statmux.benchmarks.commands;

import org.jspecify.annotations.NullMarked;
