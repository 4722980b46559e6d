package org.statmux.numerics.slots;

import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Geometric;
import org.statmux.numerics.scalar.Roots;

/** The distribution of a whole number N of slots or cells. Its tails are computed directly and keep their digits. */
public sealed interface WholeDistribution permits GeometricMixture, WholeTable, SplitDistribution, CutDistribution {
    /**
     * Returns a batch size in whole cells, with the mean kept. An exponential size becomes geometric on 1, 2, … and a
     * hyperexponential one two geometrics, if their means are a cell or more. Any other size is split between the two
     * nearest whole numbers, so a size below one cell gives some empty batches.
     */
    static WholeDistribution ofBatch(Distribution cells) {
        return Rounding.toWhole(cells, 1);
    }

    /** Returns whether a batch size is always a whole number of cells, but for the rounding of a change of units. */
    static boolean isWhole(Distribution cells) {
        return cells instanceof Geometric || Rounding.isWhole(cells, 1);
    }

    double mean();

    /** Returns P(N = k) for k ≥ 0. */
    double probability(long k);

    /** Returns P(N &gt; k) for k ≥ 0. */
    double survival(long k);

    /** Returns E[max(N - k, 0)] for k ≥ 0: the sum of {@link #survival} from k on. */
    double excess(long k);

    /** Returns the greatest value, or {@link Long#MAX_VALUE} if there is none. */
    long maximum();

    /** Returns whether N is geometric on 1, 2, …, so that the time spent says nothing of the time left. */
    default boolean isMemoryless() {
        return maximum() == 1 && mean() == 1;
    }

    /** Returns the least k whose {@link #excess} is at most the given amount, or the limit if that is less. */
    default long reach(double excess, long limit) {
        return Roots.least(0, Math.min(limit, maximum()), k -> excess(k) <= excess);
    }
}
