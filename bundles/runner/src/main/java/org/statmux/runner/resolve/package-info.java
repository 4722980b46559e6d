/** Checks what is stated against what is installed, and converts it to the base units. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.runner.resolve;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
