package brownian;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.Traffic;
import org.statmux.api.traffic.WorkVariance;

/** A source for release 1.0.0 that is known only by its variance, which grows in proportion to time. */
@Component
public final class Brownian implements Source {
    private static final Parameter<Double> MEAN = Parameter.rate("mean", "the mean rate").positive();
    private static final Parameter<Double> VARIANCE = Parameter.number("variance", "that of one second's work");

    private record Motion(double meanRate, double perSecond) implements WorkVariance {
        @Override
        public double variance(double seconds) {
            return perSecond * seconds;
        }
    }

    @Override
    public Description description() {
        return Description.of("brownian", "Brownian work").withParameters(MEAN, VARIANCE);
    }

    @Override
    public Traffic create(Parameters parameters) {
        return Traffic.of(new Motion(parameters.get(MEAN), parameters.get(VARIANCE)));
    }
}
