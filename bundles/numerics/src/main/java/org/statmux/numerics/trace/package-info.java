/** Statistics of a trace, each in time proportional to its records, and synthetic traces drawn from sources. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.numerics.trace;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
