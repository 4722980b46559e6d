/** What the benchmarks outside JMH share: clocks, other programs and the machine. */
@NullMarked
package org.statmux.benchmarks.measure;

import org.jspecify.annotations.NullMarked;
