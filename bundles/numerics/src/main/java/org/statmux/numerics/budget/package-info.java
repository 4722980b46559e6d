/** The time and memory that one solution may take, for every method alike. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.numerics.budget;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
