/** A scenario as text, and what can be wrong with it. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.runner.input;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
