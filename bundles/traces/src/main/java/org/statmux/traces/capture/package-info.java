/** The formats of packet captures: pcap and pcapng. */
@NullMarked
package org.statmux.traces.capture;

import org.jspecify.annotations.NullMarked;
