/** Results as a table, JSON or CSV. */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.runner.output;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
