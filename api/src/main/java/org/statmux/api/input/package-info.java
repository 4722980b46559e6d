/** The parameters of sources and the options of methods: how they are declared, and how their values are read. */
@Export
@Version("1.1.0")
@NullMarked
package org.statmux.api.input;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
