package org.statmux.sources;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Traffic;

/**
 * Variable-rate video as M exponential on-off mini-sources with the same mean, variance and autocovariance: each is on
 * for the share p = mean² / (mean² + M·variance) of the time, at the rate mean / (M·p).
 */
@Component
public final class VideoSource implements Source {
    private static final long MAX_STEPS = 1_000_000;

    static final Parameter<Long> STEPS = Parameter.wholeNumber("steps", "the number of on-off mini-sources")
            .positive()
            .orElse(10L);

    @Override
    public Description description() {
        return Description.of("video", "Variable-rate video, as a sum of on-off mini-sources")
                .withParameters(MomentParameters.MEAN, MomentParameters.STD_DEV, MomentParameters.DECAY, STEPS)
                .withCitation("Maglaris, Anastassiou, Sen, Karlsson and Robbins 1988");
    }

    @Override
    public Traffic create(Parameters parameters) {
        RateMoments moments = MomentParameters.read(parameters);
        long steps = parameters.get(STEPS);
        if (steps > MAX_STEPS) {
            throw new InvalidInputException(STEPS.name(), "must be at most " + MAX_STEPS + ", not " + steps);
        }
        if (moments.variance() == 0) {
            return Traffic.of(MarkovRate.constant(moments.meanRate()));
        }
        double offToOn = steps * moments.variance() / (moments.meanRate() * moments.meanRate());
        double activity = 1 / (1 + offToOn);
        double offMean = 1 / (moments.decay() * activity);
        return Traffic.of(new OnOffPeriods(
                moments.meanRate() / (steps * activity),
                new Exponential(offMean / offToOn),
                new Exponential(offMean),
                (int) steps));
    }
}
