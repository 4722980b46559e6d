package org.statmux.spectral.steady.modes;

import org.statmux.spectral.steady.queue.QueueDistribution;
import org.statmux.spectral.steady.queue.Substream;

/**
 * The sum of {@link Modes} that a {@link DecomposedSpectrum} finds for P(Q &gt; x, state), from which the total and
 * each substream's view of it follow.
 *
 * @param shedding by state, the rate at which the real queue loses work there, up to a factor. In a mirrored mix that is where the
 * free space is 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ModalExpansion(
        OnOffMix mix, Terms fromEmpty, Terms fromFull, double buffer, double lostRate, double[] shedding) {
    /** The modes that fade from one end of the buffer, with their coefficients; none at an end that is infinitely far. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Terms(Modes modes, double[] coefficients) {}

    QueueDistribution total() {
        return new ModalDistribution(
                fromEmpty.modes.sum(fromEmpty.coefficients),
                fromFull.modes.sum(fromFull.coefficients),
                buffer,
                lostRate,
                mix.meanRate());
    }

    QueueDistribution seenBy(Substream substream) {
        return new ModalDistribution(
                fromEmpty.modes.sum(fromEmpty.coefficients, substream),
                fromFull.modes.sum(fromFull.coefficients, substream),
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
