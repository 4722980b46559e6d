/** Simulation with confidence intervals, down to rare events. */
@NullMarked
package org.statmux.simulation;

import org.jspecify.annotations.NullMarked;
