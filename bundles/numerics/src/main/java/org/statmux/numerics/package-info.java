/** Numerical routines that the model bundles share. */
@NullMarked
package org.statmux.numerics;

import org.jspecify.annotations.NullMarked;
