/** What other bundles need to add commands. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.cli;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
