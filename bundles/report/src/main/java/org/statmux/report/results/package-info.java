/** The page that shows what {@code run} or {@code size} found. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.report.results;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
