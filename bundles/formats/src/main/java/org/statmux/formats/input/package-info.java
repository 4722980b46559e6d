/** The way in for the command line and the HTTP API: a request in text becomes a job. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.formats.input;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
