/** Complex numbers, and the dense kernels that the Laplace transform of a Markov model needs. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.numerics.complex;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
