package org.statmux.formats.output.summary;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;

/** Names the classes of a network that fare worst, since the total hides them. */
final class WorstClasses {
    private WorstClasses() {}

    static Optional<String> sentence(Result result) {
        Map<String, List<Value>> classes = result.classValues();
        if (!result.scenario().isNetwork() || classes.size() < 2) {
            return Optional.empty();
        }
        List<Value> values = classes.values().stream().flatMap(List::stream).toList();
        Optional<String> loss = greatest(values, Metric.LOSS)
                .map(value -> name(value) + " loses most (" + figure(value, result) + where(value, result) + ")");
        Optional<String> delay = greatest(values, Metric.DELAY_QUANTILE)
                .or(() -> greatest(values, Metric.MEAN_DELAY))
                .map(value -> name(value) + " waits longest ("
                        + Labels.point(value.point().inTotal(), result) + " " + figure(value, result) + ")");
        String both = Stream.concat(loss.stream(), delay.stream()).collect(Collectors.joining(", and "));
        return both.isEmpty() ? Optional.empty() : Optional.of("Of the classes, " + both + ".");
    }

    private static Optional<Value> greatest(List<Value> values, Metric metric) {
        return values.stream()
                .filter(value -> value.point().metric().equals(metric) && value.value() > 0 && !Check.isCeiling(value))
                .max(Comparator.comparingDouble(Value::value));
    }

    private static String where(Value loss, Result result) {
        return greatest(result.hopValues().getOrDefault(name(loss), List.of()), Metric.LOSS)
                .map(value -> ", chiefly at " + value.point().link().orElseThrow())
                .orElse("");
    }

    private static String name(Value value) {
        return value.point().trafficClass().orElseThrow();
    }

    private static String figure(Value value, Result result) {
        return "about "
                + Labels.rough(
                        value.value(), value.point().metric(), result.scenario().units());
    }
}
