/** The answer and how far to trust it, in the sentences that open a table or a page. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.formats.output.summary;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
