/** A scenario as it is stated, in code or in a file: typed, with its own units, and not yet checked. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.runner.spec;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
