package org.statmux.bmmpp.mg1;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.statmux.bmmpp.queue.PlaceDistribution;
import org.statmux.numerics.linear.Matrices;

/**
 * The cells whose delay is sought: all of them, or those of one group. Each number is for one carried cell of theirs.
 *
 * @param afterIdle for each k, the probability of being the (k + 1)-th cell of a batch that finds the system empty
 * @param bringing for each stream, the batches of theirs that an event brings in each phase
 */
record TaggedCells(PlaceDistribution places, IntToDoubleFunction afterIdle, List<double[]> bringing) {
    static TaggedCells all(Mg1Queue queue, ServiceStarts starts) {
        return new TaggedCells(
                PlaceDistribution.ofAll(starts.departures),
                k -> starts.afterIdle(size -> size.survival(k)),
                queue.events.streams.stream()
                        .map(stream -> Matrices.rowSums(stream.moves()))
                        .toList());
    }
}
