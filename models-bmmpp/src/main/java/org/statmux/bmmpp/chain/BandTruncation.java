package org.statmux.bmmpp.chain;

import java.util.List;
import org.statmux.api.queue.Point;
import org.statmux.bmmpp.counts.CappedCount;
import org.statmux.bmmpp.counts.TailLength;

/**
 * Decides how many blocks A<sub>k</sub> of a chain to keep. The fixed cut-off of Wang 1994, section 2.3, would spoil
 * small losses. So a jump of k is lumped with a shorter one only if P(jump ≥ k)·P(Q ≥ n − k) is far below P(Q ≥ n) at
 * every level n.
 */
final class BandTruncation {
    private static final double FIRST_CUT = TailLength.BULK;
    private static final double NEGLIGIBLE = 1e-18;
    private static final double SAME_HAZARD = 1e-13;
    private static final double NEAR_UNDERFLOW = 1e-280;

    private final SkipFreeChain steps;
    private final int longest;
    private List<CappedCount> jumps = List.of();
    private double[] atLeast = {1};

    /** Takes the longest jump that will be asked about. */
    BandTruncation(SkipFreeChain steps, int longest) {
        this.steps = steps;
        this.longest = longest;
    }

    /** Returns the greatest probability, over all states, that a step brings k cells or more. */
    double atLeast(int k) {
        while (k >= atLeast.length && atLeast[atLeast.length - 1] > 0) {
            int first = steps.geometricMean() > 0 ? 256 : 64;
            int cap = (int) Math.max(k, Math.min(longest, atLeast.length == 1 ? first : 3L * atLeast.length));
            jumps = steps.jumps(cap);
            atLeast = new double[cap + 1];
            for (CappedCount jump : jumps) {
                for (int n = 0; n <= cap; n++) {
                    atLeast[n] = Math.max(atLeast[n], jump.atLeast(n) < Point.SMALLEST / 1e6 ? 0 : jump.atLeast(n));
                }
            }
        }
        return k < atLeast.length ? atLeast[k] : 0;
    }

    /** Returns the band to try first, at most the limit. */
    int guess(int limit) {
        int band = Math.min(2, limit);
        while (band < limit && !isComplete(band)) {
            band++;
        }
        return band;
    }

    /** Returns whether the jumps beyond a band are too rare to change a mean. */
    boolean isComplete(int band) {
        return atLeast(band + 1) <= FIRST_CUT * atLeast(2);
    }

    /**
     * Returns the band that a solution shows to be needed; the one that it used, if that will do.
     *
     * @param tail the probability of each level or more
     */
    int needed(int band, int limit, double[] tail) {
        int needed = band;
        double least = Math.max(tail[tail.length - 1], Point.SMALLEST);
        for (int k = band; k < limit && atLeast(k + 1) > NEGLIGIBLE * least; ) {
            int next = Math.min(limit, k + 1 + k / 16);
            if (atLeast(k + 1) * steepestFall(tail, next + 1) > NEGLIGIBLE) {
                needed = next;
            }
            k = next;
        }
        return needed;
    }

    private static double steepestFall(double[] tail, int levels) {
        double steepest = 1;
        for (int n = 1; n < tail.length && tail[n - 1] > Point.SMALLEST; n++) {
            double fall = tail[Math.max(0, n - levels)] / Math.max(tail[n], Point.SMALLEST);
            steepest = fall > steepest ? fall : steepest;
        }
        return steepest;
    }

    /** Returns the least band from which every jump's tail is geometric, or the limit if there is none below it. */
    int geometricFrom(int limit) {
        double mean = steps.geometricMean();
        if (mean == 0) {
            return limit;
        }
        for (int k = 1; k <= limit && atLeast(k) > 0; k = Math.max(k + 1, atLeast.length)) {
            // Only lengthens the jumps, until they reach the limit or underflow.
        }
        int band = 1;
        for (CappedCount jump : jumps) {
            int k = jump.cap();
            if (!isClose(jump.excess(k), jump.atLeast(k) * (mean - 1), 1e-10)) {
                return limit;
            }
            while (k > band && isClose(jump.probability(k - 1) * mean, jump.atLeast(k - 1), SAME_HAZARD)) {
                k--;
            }
            band = k;
        }
        return atLeast(band) < 1e-250 ? limit : Math.min(band, limit);
    }

    private static boolean isClose(double first, double second, double tolerance) {
        return Math.abs(first - second) <= tolerance * second + NEAR_UNDERFLOW;
    }
}
