/** The way in for the command line and the HTTP API: a request becomes a job, and a job gives results. */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.runner.job;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
