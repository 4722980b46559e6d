/** Traffic descriptors and the asymptotic tail (Lee and Mark 1997). */
@NullMarked
package org.statmux.asymptotic;

import org.jspecify.annotations.NullMarked;
