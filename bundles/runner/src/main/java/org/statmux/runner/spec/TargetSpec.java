package org.statmux.runner.spec;

import java.util.Optional;
import org.statmux.api.queue.Metric;
import org.statmux.runner.units.Quantity;

/**
 * A limit on a metric.
 *
 * @param text what results call it
 * @param trafficClass the source whose own value is limited; empty for all the traffic together
 * @param metric what is limited
 * @param argument the level or the quantile, if the metric has one
 * @param limit the limit
 * @param isUpper whether the value must stay below the limit; if not, above it
 */
public record TargetSpec(
        Stated<String> text,
        Optional<String> trafficClass,
        Metric metric,
        Optional<Quantity> argument,
        Quantity limit,
        boolean isUpper) {
    public TargetSpec {
        requireFit(metric, argument.isPresent(), text.place());
    }

    /** Refuses an argument that a metric does not take, and the lack of one that it needs. */
    public static void requireFit(Metric metric, boolean hasArgument, Place place) {
        if (hasArgument == (metric.argument() == Metric.Argument.NONE)) {
            throw place.error(metric.name()
                    + switch (metric.argument()) {
                        case NONE -> " takes nothing in brackets";
                        case LEVEL -> " needs a level in brackets, as in " + metric.name() + "(20 ms)";
                        case QUANTILE -> " needs a quantile in brackets, as in " + metric.name() + "(0.99)";
                    });
        }
    }
}
