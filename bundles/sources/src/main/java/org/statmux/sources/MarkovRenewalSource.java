package org.statmux.sources;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.Traffic;

/** A rate that follows a semi-Markov process. */
@Component
public final class MarkovRenewalSource implements Source {
    static final Parameter<List<List<Double>>> TRANSITIONS = Parameter.number(
                    "transitions", "the probability of each next state, with rows that add up to 1")
            .list()
            .list();
    static final Parameter<List<List<Distribution>>> SOJOURNS = Parameter.period(
                    "sojourns", "the stay in each state, or a row for each state with the stay before each next state")
            .list()
            .list();
    static final Parameter<List<Double>> RATES =
            Parameter.rate("rates", "the rate in each state").list();

    @Override
    public Description description() {
        return Description.of("markov-renewal", "A rate that moves between states with stays of any distribution")
                .withParameters(TRANSITIONS, SOJOURNS, RATES)
                .withCitation("Elsayed and Perros 1994");
    }

    @Override
    public Traffic create(Parameters parameters) {
        return Traffic.of(RenewalKernel.of(
                Lists.matrix(parameters.get(TRANSITIONS)),
                parameters.get(SOJOURNS),
                Lists.vector(parameters.get(RATES)),
                1));
    }
}
