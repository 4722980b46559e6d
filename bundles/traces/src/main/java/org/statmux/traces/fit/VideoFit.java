package org.statmux.traces.fit;

import java.util.List;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;

/** The video model of Maglaris et al. (1988): the descriptor's three numbers, shared among on-off mini-sources. */
public record VideoFit(DescriptorFit descriptor, int steps) implements FittedModel {
    private static final int MOST_STEPS = 20;

    /** M mini-sources have a third central moment of σ²(σ² / mean - mean / M), which gives M. */
    public static VideoFit of(DescriptorFit descriptor) {
        double mean = descriptor.moments().meanRate();
        double variance = descriptor.moments().variance();
        double meanOfOne = variance / mean - descriptor.rate().thirdMoment() / variance;
        int steps = meanOfOne * MOST_STEPS > mean ? (int) Math.max(1, Math.rint(mean / meanOfOne)) : MOST_STEPS;
        return new VideoFit(descriptor, steps);
    }

    public OnOffPeriods view() {
        RateMoments moments = descriptor.moments();
        double offOdds = steps * moments.variance() / (moments.meanRate() * moments.meanRate());
        double offPeriod = (1 + offOdds) / moments.decay();
        return new OnOffPeriods(
                moments.meanRate() * (1 + offOdds) / steps,
                new Exponential(offPeriod / offOdds),
                new Exponential(offPeriod),
                steps);
    }

    @Override
    public List<Detail.Group> entries() {
        return List.of(DescriptorFit.entry("video", descriptor.moments()).with("steps", steps, Dimension.NUMBER));
    }

    @Override
    public String method() {
        return "It has the descriptor's three numbers, and as many steps (up to " + MOST_STEPS
                + ") as match the rate's skewness.";
    }
}
