/** The diffusion approximation (Ren and Kobayashi 1993). */
@NullMarked
package org.statmux.diffusion;

import org.jspecify.annotations.NullMarked;
