/** The runner's one link to the OSGi framework. */
@NullMarked
package org.statmux.runner.registry;

import org.jspecify.annotations.NullMarked;
