/** Distributions of periods, batch sizes and service times. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.api.distribution;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
