/** The exact fluid queue (Ren and Kobayashi 1995). */
@NullMarked
package org.statmux.spectral;

import org.jspecify.annotations.NullMarked;
