/** Names and numbers as the runner's messages and notes give them. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.runner.words;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
