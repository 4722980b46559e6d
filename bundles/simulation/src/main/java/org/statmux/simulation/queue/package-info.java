/**
 * The simulated queues and what they count. Here and in the other packages, time is measured by the work that the link
 * can serve in it, so that the capacity is 1 and a slot lasts 1.
 */
@NullMarked
package org.statmux.simulation.queue;

import org.jspecify.annotations.NullMarked;
