/** What is counted in a run: sums, and histograms of levels and delays. */
@NullMarked
package org.statmux.simulation.observer;

import org.jspecify.annotations.NullMarked;
