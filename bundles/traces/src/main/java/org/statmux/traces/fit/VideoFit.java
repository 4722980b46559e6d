package org.statmux.traces.fit;

import java.util.List;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.queue.Dimension;
import org.statmux.api.trace.FittedModel;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;

/**
 * The video model of Maglaris et al. (1988), as Wang (1994, fig. 1.7) gives it: M exponential on-off mini-sources that
 * share the descriptor's Λ, Σ² and η. Each is on with probability p = Λ² / (Λ² + MΣ²), at the rate Λ / Mp, for a mean
 * time of 1 / η(1 − p).
 */
record VideoFit(DescriptorFit descriptor, int steps) {
    private static final int MOST_STEPS = 20;

    /** M mini-sources have a third central moment of Σ²(Σ² / Λ − Λ / M), which gives M. */
    static VideoFit of(DescriptorFit descriptor) {
        double mean = descriptor.moments().meanRate();
        double variance = descriptor.moments().variance();
        double meanOfOne = variance / mean - descriptor.rate().thirdMoment() / variance;
        int steps = meanOfOne * MOST_STEPS > mean ? (int) Math.max(1, Math.rint(mean / meanOfOne)) : MOST_STEPS;
        return new VideoFit(descriptor, steps);
    }

    OnOffPeriods view() {
        RateMoments moments = descriptor.moments();
        double offOdds = steps * moments.variance() / (moments.meanRate() * moments.meanRate());
        double offPeriod = (1 + offOdds) / moments.decay();
        return new OnOffPeriods(
                moments.meanRate() * (1 + offOdds) / steps,
                new Exponential(offPeriod / offOdds),
                new Exponential(offPeriod),
                steps);
    }

    FittedModel model() {
        return new FittedModel(
                List.of(SourceEntries.of("video", descriptor.moments()).with("steps", steps, Dimension.NUMBER)),
                "It has the descriptor's three numbers, and as many steps (up to " + MOST_STEPS
                        + ") as match the rate's skewness.");
    }
}
