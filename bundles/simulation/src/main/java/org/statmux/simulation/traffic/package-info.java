/** The simulated sources, and the loop that feeds their events to an inlet. */
@NullMarked
package org.statmux.simulation.traffic;

import org.jspecify.annotations.NullMarked;
