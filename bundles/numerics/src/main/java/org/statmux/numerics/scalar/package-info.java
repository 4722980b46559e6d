/** Routines on single numbers that keep their relative precision. */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.numerics.scalar;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
