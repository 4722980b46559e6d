/** Pages of charts and tables, and their form as one HTML file that opens offline. Every string in a page is plain text. */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
