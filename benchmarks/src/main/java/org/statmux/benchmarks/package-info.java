/** JMH benchmarks; {@code benchmarks/run} builds and runs them. */
@NullMarked
package org.statmux.benchmarks;

import org.jspecify.annotations.NullMarked;
