/** Results as a table, JSON or CSV. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.formats.output;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
