package org.statmux.api;

import org.osgi.annotation.versioning.ConsumerType;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.Traffic;

/**
 * A kind of source, which a scenario names in {@code model:}.
 *
 * <pre>{@code
 * @Component
 * public final class Beacon implements Source {
 *     private static final Parameter<Double> PEAK = Parameter.rate("peak", "the rate while it sends").positive();
 *
 *     public Description description() {
 *         return Description.of("beacon", "Sends for about 10 ms in each second").withParameters(PEAK);
 *     }
 *
 *     public Traffic create(Parameters parameters) {
 *         return Traffic.of(new OnOffPeriods(parameters.get(PEAK), new Exponential(0.01), new Exponential(0.99), 1));
 *     }
 * }
 * }</pre>
 */
@ConsumerType
public interface Source {
    /**
     * Returns the model's name and parameters. The keys {@code name}, {@code model}, {@code count} and {@code emit}
     * belong to the scenario and cannot be parameters.
     */
    Description description();

    /**
     * Returns the traffic of one copy of the source. One view is enough: {@link Traffic} derives the others.
     *
     * @param parameters the values, already checked against the description and converted to the base units
     * @throws InvalidInputException if the values do not fit together
     */
    Traffic create(Parameters parameters);

    /**
     * Returns the source that serves beside these services of other kinds. Only one that needs them, as the {@code trace} source
     * needs the formats, returns anything but itself. The name must stay the same.
     */
    default Source using(Services installed) {
        return this;
    }
}
