/** The sources, processes and solvers that are installed, and the methods that they form. */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.runner.catalog;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
