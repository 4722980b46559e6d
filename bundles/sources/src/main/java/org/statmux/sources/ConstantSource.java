package org.statmux.sources;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Traffic;

/** A source whose rate never changes. */
@Component
public final class ConstantSource implements Source {
    static final Parameter<Double> RATE = Parameter.rate("rate", "the rate");

    @Override
    public Description description() {
        return Description.of("constant", "Sends at a fixed rate").withParameters(RATE);
    }

    @Override
    public Traffic create(Parameters parameters) {
        return Traffic.of(MarkovRate.constant(parameters.get(RATE)));
    }
}
