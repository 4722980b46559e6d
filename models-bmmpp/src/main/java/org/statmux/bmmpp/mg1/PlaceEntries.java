package org.statmux.bmmpp.mg1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.statmux.api.queue.DeclinedException;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.numerics.linear.Matrices;

/** When, in a service, cells enter each place in the line. */
final class PlaceEntries {
    private static final double MOST_ENTRIES = 1e7;

    private PlaceEntries() {}

    /**
     * Returns, for each event j of a service that lasts long enough and each place in a range, the probability that the
     * event brings one of the entrants for that place.
     *
     * @param lastPlace at most one above the chain's top
     * @param negligible the probability of later entries at which to stop
     * @throws DeclinedException if there are too many
     */
    static double[][] of(
            Mg1Queue queue,
            ServiceStarts starts,
            TaggedCells entrants,
            int firstPlace,
            int lastPlace,
            double negligible) {
        UniformizedChain events = queue.events;
        int lowest = Math.max(1, firstPlace - starts.departures.band());
        int cap = Math.max(0, lastPlace - lowest) + 1;
        double[][] lines = new double[events.phases()][cap + 2];
        for (int level = lowest; level < lastPlace; level++) {
            double[] phases = starts.at(level);
            for (int i = 0; i < phases.length; i++) {
                lines[i][level - lowest] = phases[i];
            }
        }
        double[][] silent = Matrices.transpose(events.silent);
        List<double[][]> moves = events.streams.stream()
                .map(stream -> Matrices.transpose(stream.moves()))
                .toList();
        List<double[]> bringing = entrants.bringing();
        // A rare group's cells each count for many.
        double weight = bringing.stream().flatMapToDouble(Arrays::stream).reduce(1, Math::max);
        List<CappedCount> places =
                events.streams.stream().map(stream -> stream.size().places(cap)).toList();
        List<CappedCount> batches = events.batches(cap);
        List<double[]> entries = new ArrayList<>();
        double[][] scratch = new double[events.phases()][cap + 2];
        int kept = lastPlace - firstPlace + 1;
        do {
            queue.progress.checkCancelled();
            if ((double) entries.size() * kept > MOST_ENTRIES) {
                throw new DeclinedException("with this service time and so long a queue it would take too long");
            }
            double[] entering = new double[cap + 2];
            double[][] next = Matrices.multiply(silent, lines);
            for (int s = 0; s < moves.size(); s++) {
                places.get(s).addSum(Matrices.multiply(bringing.get(s), lines), 0, entering, 0);
                UniformizedChain.addBatches(next, moves.get(s), batches.get(s), lines, scratch);
            }
            entries.add(Arrays.copyOfRange(entering, cap - kept, cap));
            for (double[] line : next) {
                Arrays.fill(line, cap - 1, cap + 2, 0);
            }
            lines = next;
        } while (weight * kept * Matrices.sum(Matrices.rowSums(lines)) * queue.eventCount.beyond(entries.size())
                > negligible);
        return entries.toArray(double[][]::new);
    }
}
