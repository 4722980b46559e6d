package org.statmux.simulation.backward;

import java.util.List;

/**
 * The levels of one set of runs.
 *
 * @param aims the levels that the tilts drive the queue to
 * @param rungs the levels, in rising order and below the buffer, at whose passage a run is weighed
 * @param sums for each rung, the sum of the time above it; empty if no overflow is sought
 * @param floor the level from which the queue's own height matters; infinite if only the rungs do
 * @param withDelays whether delays are sought
 * @param needsFullFlow whether only instants count at which the fluids alone fill the link
 */
record Ladder(
        List<Double> aims,
        List<Double> rungs,
        List<Integer> sums,
        double floor,
        boolean withDelays,
        boolean needsFullFlow) {}
