package org.statmux.simulation.network;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
        return new Tally(levels.size(), histogram(Scopes.TOTAL), parts);
    }

    private DelayHistogram histogram(int scope) {
        return new DelayHistogram(bits, origins.getOrDefault(scope, 0.0));
    }
}
