/** Dense real matrices, held as arrays of rows: products, and linear systems solved with or without subtraction. */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.numerics.linear;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
