/** Loads, checks, swaps and retires plug-in bundles. */
@NullMarked
package org.statmux.plugins.internal;

import org.jspecify.annotations.NullMarked;
