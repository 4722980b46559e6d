/** Numerical inversion of Laplace transforms, to a relative accuracy and with an estimate of each value's error. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.numerics.laplace;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
