/** Distributions that need special functions, which the API does without. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.numerics.distribution;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
