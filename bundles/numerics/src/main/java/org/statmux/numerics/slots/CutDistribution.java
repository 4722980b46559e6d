package org.statmux.numerics.slots;

/**
 * A distribution changed at its ends, with its mean kept: it is never 0, and it is geometric beyond a cut.
 *
 * @param inner the distribution before the change
 * @param kept the factor on every P(N &gt; k) for k ≥ 1, which pays for making 0 into 1
 * @param cut where the geometric tail starts: 1 or more, or {@link Long#MAX_VALUE} for nowhere
 * @param tail the distribution of N - cut, given that it is above 0
 */
record CutDistribution(WholeDistribution inner, double kept, long cut, GeometricMixture tail)
        implements WholeDistribution {
    /** Takes a distribution with a mean above 1. */
    static CutDistribution withoutZero(WholeDistribution inner) {
        double kept = Math.min(1, (inner.mean() - 1) / inner.excess(1));
        return new CutDistribution(inner, kept, Long.MAX_VALUE, GeometricMixture.single(1));
    }

    /** Takes a distribution that is never 0 and may be above the cut. */
    static CutDistribution geometricBeyond(WholeDistribution inner, long cut) {
        double meanLeft = Math.max(1, inner.excess(cut) / inner.survival(cut));
        return new CutDistribution(inner, 1, cut, GeometricMixture.single(meanLeft));
    }

    @Override
    public double mean() {
        return inner.mean();
    }

    @Override
    public double probability(long k) {
        if (k <= 1) {
            return k == 0 ? 0 : 1 - kept + kept * (inner.probability(0) + inner.probability(1));
        }
        return k <= cut ? kept * inner.probability(k) : survival(cut) * tail.probability(k - cut);
    }

    @Override
    public double survival(long k) {
        if (k == 0) {
            return 1;
        }
        return k <= cut ? kept * inner.survival(k) : survival(cut) * tail.survival(k - cut);
    }

    @Override
    public double excess(long k) {
        if (k == 0) {
            return mean();
        }
        return k <= cut ? kept * inner.excess(k) : survival(cut) * tail.excess(k - cut);
    }

    @Override
    public long maximum() {
        return cut == Long.MAX_VALUE ? inner.maximum() : Long.MAX_VALUE;
    }
}
