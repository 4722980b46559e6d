/** Cell-level queues with batch Markovian arrivals (Wang 1994). */
@NullMarked
package org.statmux.bmmpp;

import org.jspecify.annotations.NullMarked;
