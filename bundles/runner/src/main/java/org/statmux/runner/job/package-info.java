/** The way in: a study becomes a job, and a job gives results. */
@Export
@Version("2.0.0")
@NullMarked
package org.statmux.runner.job;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
