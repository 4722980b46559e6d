/** Text in and out: encodings, numbers with units, tables and files. */
@Export
@Version("1.0.0")
@NullMarked
package org.statmux.formats.text;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
