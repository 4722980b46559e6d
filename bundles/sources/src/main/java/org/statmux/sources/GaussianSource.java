package org.statmux.sources;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.Traffic;

/** A traffic descriptor: the limit of many small sources. */
@Component
public final class GaussianSource implements Source {
    @Override
    public Description description() {
        return Description.of(
                        "gaussian", "A rate known by its mean, spread and time scale: many small sources together")
                .withParameters(MomentParameters.MEAN, MomentParameters.STD_DEV, MomentParameters.DECAY)
                .withCitation("Lee and Mark 1997");
    }

    @Override
    public Traffic create(Parameters parameters) {
        RateMoments moments = MomentParameters.read(parameters);
        return moments.variance() == 0
                ? Traffic.of(MarkovRate.constant(moments.meanRate()))
                : Traffic.of(moments).withParts(Double.POSITIVE_INFINITY);
    }
}
