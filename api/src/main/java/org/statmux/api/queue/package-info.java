/** The link, what is asked about its queue, and the answer. */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.api.queue;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
