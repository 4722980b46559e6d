/** What a command found. */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.runner.result;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
