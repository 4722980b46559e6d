package org.statmux.simulation.fluid;

import java.util.Arrays;

/** A time for each of some numbered items, any of which can be changed, and the earliest of them. */
final class TournamentTree {
    private final double[] times;
    /** For each match its winner; the items themselves are the second half. */
    private final int[] winners;

    TournamentTree(int items) {
        times = new double[items];
        winners = new int[2 * items];
        Arrays.setAll(winners, node -> Math.max(0, node - items));
        clear();
    }

    void clear() {
        Arrays.fill(times, Double.POSITIVE_INFINITY);
        for (int node = times.length - 1; node > 0; node--) {
            play(node);
        }
    }

    int first() {
        return winners[1];
    }

    double time(int item) {
        return times[item];
    }

    void set(int item, double time) {
        times[item] = time;
        for (int node = (times.length + item) / 2; node > 0; node /= 2) {
            play(node);
        }
    }

    private void play(int node) {
        int left = winners[2 * node];
        int right = winners[2 * node + 1];
        winners[node] = times[right] < times[left] ? right : left;
    }
}
