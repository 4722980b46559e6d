package org.statmux.bmmpp.queue;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.statmux.bmmpp.chain.LevelDistribution;
import org.statmux.numerics.linear.Matrices;

/**
 * The place in line that a carried cell takes, from 1 for one that finds the system empty.
 *
 * @param above [p]: the share of the cells whose place is beyond p
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PlaceDistribution(double[] above, double doubt) {
    /** Cells enter the p-th place as often as departures leave p − 1 behind. */
    public static PlaceDistribution ofAll(LevelDistribution departures) {
        return new PlaceDistribution(
                IntStream.rangeClosed(0, departures.top() + 1)
                        .mapToDouble(departures::atLeast)
                        .toArray(),
                0);
    }

    /**
     * Takes how often each place is entered.
     *
     * @param entries by place from 0; the last is for all the places beyond
     * @param doubt how far that last one may be off
     */
    static PlaceDistribution of(double[] entries, double doubt) {
        double[] above = Matrices.tailSums(Arrays.copyOfRange(entries, 1, entries.length));
        double sum = above[0];
        for (int place = 0; place < above.length; place++) {
            above[place] /= sum;
        }
        return new PlaceDistribution(above, doubt / sum);
    }

    /** Returns the last place that is known. */
    public int last() {
        return above.length - 1;
    }

    /** Returns the share of the cells whose place is beyond this one. */
    public double above(int place) {
        return above[place];
    }

    /** Returns the least place beyond which at most a share enters; empty if the chain must be followed higher. */
    public OptionalInt leastWithAbove(double share) {
        return IntStream.rangeClosed(1, last())
                .filter(place -> above[place] <= share * (1 + 1e-12))
                .findFirst();
    }

    /** Returns whether the shares are known to about seven digits, as far out as this one. */
    boolean resolves(double share) {
        return doubt <= 1e-7 * share;
    }

    /** Returns the mean place in a finite buffer. */
    double mean() {
        return IntStream.range(0, last()).mapToDouble(this::above).sum();
    }
}
