package org.statmux.spectral.steady;

/** P(Q &gt; x, state) as a sum of {@link Modes}, from which the total and each substream's view of it follow. */
final class ModalExpansion {
    /** The modes that fade from one end of the buffer, with their coefficients; none at an end that is infinitely far. */
    static final class Terms {
        private final Modes modes;
        private final double[] coefficients;

        Terms(Modes modes, double[] coefficients) {
            this.modes = modes;
            this.coefficients = coefficients;
        }
    }

    private final OnOffMix mix;
    private final Terms fromEmpty;
    private final Terms fromFull;
    private final double buffer;
    private final double lostRate;

    /**
     * By state, the rate at which the real queue loses work there, up to a factor. In a mirrored mix that is where the
     * free space is 0.
     */
    private final double[] shedding;

    ModalExpansion(OnOffMix mix, Terms fromEmpty, Terms fromFull, double buffer, double lostRate, double[] shedding) {
        this.mix = mix;
        this.fromEmpty = fromEmpty;
        this.fromFull = fromFull;
        this.buffer = buffer;
        this.lostRate = lostRate;
        this.shedding = shedding;
    }

    double lostRate() {
        return lostRate;
    }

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
