/** The command {@code generate}, which writes synthetic traces as CSV or pcap. */
@NullMarked
package org.statmux.cli.generate;

import org.jspecify.annotations.NullMarked;
