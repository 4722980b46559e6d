package org.statmux.runner.scenario;

import java.util.List;
import java.util.Map;
import org.statmux.api.queue.Metric;

/**
 * What a scenario asks. An empty list of metrics, levels or quantiles leaves them to the runner.
 *
 * @param metrics the metrics
 * @param levels the levels
 * @param quantiles the quantiles
 * @param times the times; empty for the steady state
 * @param initialQueue the queue at time 0
 * @param active the parts that are active at time 0, for some classes by name
 * @param perClass whether each class's own values are asked for, or implied by a target on a class
 */
public record Asked(
        List<Metric> metrics,
        List<Amount> levels,
        List<Double> quantiles,
        List<Double> times,
        Amount initialQueue,
        Map<String, Long> active,
        boolean perClass) {
    public boolean isTransient() {
        return !times.isEmpty();
    }

    public Asked withClasses() {
        return new Asked(metrics, levels, quantiles, times, initialQueue, active, true);
    }
}
