/**
 * A network as the simulator sees it, whether packets or fluids cross it. Time is measured by the work that the fastest
 * link can send in it.
 */
@NullMarked
package org.statmux.simulation.network;

import org.jspecify.annotations.NullMarked;
