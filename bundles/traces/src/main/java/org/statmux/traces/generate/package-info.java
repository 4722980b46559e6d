/** Draws synthetic traces from a scenario's sources, and writes them as CSV or pcap. */
@NullMarked
package org.statmux.traces.generate;

import org.jspecify.annotations.NullMarked;
