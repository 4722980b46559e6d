/** Puts seeded random scenarios through every method, and measures the errors of the approximations. */
@NullMarked
package org.statmux.benchmarks.trust;

import org.jspecify.annotations.NullMarked;
