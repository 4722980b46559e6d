package beacon;

import org.osgi.service.component.annotations.Component;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Traffic;

/** A source for release 1.0.0 that is a Markov chain. */
@Component
public final class Beacon implements Source {
    private static final Parameter<Double> PEAK = Parameter.rate("peak", "the rate while it is lit").positive();
    private static final Parameter<Double> LIT = Parameter.time("lit", "the mean time for which it sends").positive();
    private static final Parameter<Double> DARK = Parameter.time("dark", "the mean silence").positive();

    @Override
    public Description description() {
        return Description.of("beacon", "A chain of two states").withParameters(PEAK, LIT, DARK);
    }

    @Override
    public Traffic create(Parameters parameters) {
        double up = 1 / parameters.get(DARK);
        double down = 1 / parameters.get(LIT);
        if (up > down) {
            throw new InvalidInputException("dark", "must be at least as long as lit");
        }
        double[][] generator = {{-up, up}, {down, -down}};
        return Traffic.of(MarkovRate.of(generator, new double[] {0, parameters.get(PEAK)}));
    }
}
