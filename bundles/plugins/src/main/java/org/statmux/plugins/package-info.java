/** The service that manages the plug-in folders. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.plugins;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
