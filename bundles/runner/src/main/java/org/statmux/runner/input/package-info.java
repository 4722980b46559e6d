/** Bad input, and where it came from. */
@Export
@Version("2.0.0")
@NullMarked
package org.statmux.runner.input;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
