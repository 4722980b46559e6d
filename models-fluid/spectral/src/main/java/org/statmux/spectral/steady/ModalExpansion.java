package org.statmux.spectral.steady;

/**
 * P(Q &gt; x, state) as a sum of {@link Modes}, from which the total and each substream's view of it follow.
 *
 * @param fromEmpty the coefficients of the decaying modes
 * @param fromFull those of the growing modes; none if the buffer is infinite
 * @param shedding by state, the rate at which the real queue loses work there, up to a factor. In a mirrored mix that is
 *     where the free space is 0.
 */
record ModalExpansion(
        OnOffMix mix,
        Modes decaying,
        double[] fromEmpty,
        Modes growing,
        double[] fromFull,
        double buffer,
        double lostRate,
        double[] shedding) {
    QueueDistribution total() {
        return new ModalDistribution(decaying.sum(fromEmpty), growing.sum(fromFull), buffer, lostRate, mix.meanRate());
    }

    QueueDistribution seenBy(Substream substream) {
        return new ModalDistribution(
                decaying.sum(fromEmpty, substream),
                growing.sum(fromFull, substream),
                buffer,
                lostRate * shareOfLoss(substream),
                mix.meanRate(substream));
    }

    /** Returns the substream's share of the work that the real queue loses. */
    double shareOfLoss(Substream substream) {
        double own = 0;
        double all = 0;
        for (int state = 0; state < shedding.length; state++) {
            if (shedding[state] != 0) {
                own += shedding[state] * mix.shareOfRate(substream, mix.off(state));
                all += shedding[state];
            }
        }
        return all == 0 ? 0 : own / all;
    }
}
