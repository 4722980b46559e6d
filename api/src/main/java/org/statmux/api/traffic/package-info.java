/** The traffic of sources, and the views through which methods see it. */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.api.traffic;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
