package org.statmux.runner.scenario;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;

/**
 * A limit on a metric, such as {@code overflow(20 ms)<=1e-4}. With {@code times}, it must hold at each.
 *
 * @param text the target as typed
 * @param trafficClass the name of the class whose own value is limited; empty for all the traffic together
 * @param link the name of the one link of several whose own value is limited
 * @param metric what is limited
 * @param level the level, if the metric has one
 * @param quantile the quantile, if the metric has one
 * @param limit the limit, in the base units
 * @param isUpper whether the value must stay below the limit; if not, above it
 */
public record Target(
        String text,
        Optional<String> trafficClass,
        Optional<String> link,
        Metric metric,
        Optional<Amount> level,
        OptionalDouble quantile,
        double limit,
        boolean isUpper) {
    /** Returns the points that the target is about. */
    public List<Point> points(Scenario scenario) {
        OptionalDouble work = level.stream()
                .mapToDouble(amount -> amount.work(scenario.capacity()))
                .findFirst();
        Point steady = new Point(metric, work, OptionalDouble.empty(), quantile, trafficClass, link);
        return scenario.asked().isTransient()
                ? scenario.asked().times().stream().map(steady::atTime).toList()
                : List.of(steady);
    }
}
