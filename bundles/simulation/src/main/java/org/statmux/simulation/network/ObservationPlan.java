package org.statmux.simulation.network;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.statmux.simulation.observer.DelayHistogram;
import org.statmux.simulation.observer.Tally;

/**
 * What to count in a network beyond each scope's sums, which cost next to nothing.
 *
 * @param origins for each scope that keeps a histogram of its delays, the origin of that
 * @param bits the resolution of those histograms
 * @param countsContent whether to count the work in the only link's queues
 * @param levels the levels of that work, in rising order
 */
public record ObservationPlan(
        Scopes scopes, Map<Integer, Double> origins, int bits, boolean countsContent, List<Double> levels) {
    public Tally newTally() {
        Tally[] parts = new Tally[scopes.count()];
        Arrays.setAll(parts, scope -> new Tally(0, histogram(scope)));
        DelayHistogram total = poolsFlows()
                ? DelayHistogram.pooling(Arrays.stream(parts, 0, scopes.flows())
                        .map(Tally::delays)
                        .toList())
                : histogram(Scopes.TOTAL);
        return new Tally(levels.size(), total, parts);
    }

    /** Returns whether the flows' histograms have the bins of the total's, which then needs none of its own. */
    boolean poolsFlows() {
        Double origin = origins.get(Scopes.TOTAL);
        return origin != null
                && scopes.flows() > 1
                && IntStream.range(0, scopes.flows()).allMatch(flow -> origin.equals(origins.get(flow)));
    }

    private DelayHistogram histogram(int scope) {
        return new DelayHistogram(bits, origins.getOrDefault(scope, 0.0));
    }
}
