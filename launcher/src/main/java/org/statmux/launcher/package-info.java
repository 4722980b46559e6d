/** The host: it starts an OSGi framework on a distribution's bundles and hands the command line to them. */
@NullMarked
package org.statmux.launcher;

import org.jspecify.annotations.NullMarked;
