/** statmux beside other tools, which it calls through the drivers in {@code benchmarks/peers}. */
@NullMarked
package org.statmux.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
