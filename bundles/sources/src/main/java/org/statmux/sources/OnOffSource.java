package org.statmux.sources;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.Traffic;

/** A source that alternates between its peak rate and silence. */
@Component
public final class OnOffSource implements Source {
    static final Parameter<Double> PEAK =
            Parameter.rate("peak", "the rate while on").positive();
    static final Parameter<Distribution> ON =
            Parameter.period("on-period", "how long it stays on").positive();
    static final Parameter<Distribution> OFF =
            Parameter.period("off-period", "how long it stays off").positive();

    @Override
    public Description description() {
        return Description.of("on-off", "Alternates between a peak rate and silence, as a voice call does")
                .withParameters(PEAK, ON, OFF);
    }

    @Override
    public Traffic create(Parameters parameters) {
        return Traffic.of(new OnOffPeriods(parameters.get(PEAK), parameters.get(ON), parameters.get(OFF), 1));
    }
}
