/** Quantities with their units, and a scenario's base units. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.runner.units;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
