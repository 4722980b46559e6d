/** The command that writes a Maven project for a new plug-in. */
@NullMarked
package org.statmux.scaffold;

import org.jspecify.annotations.NullMarked;
