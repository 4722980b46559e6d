/** Independent runs of a queue, and the confidence intervals that they give. */
@NullMarked
package org.statmux.simulation.sampling;

import org.jspecify.annotations.NullMarked;
