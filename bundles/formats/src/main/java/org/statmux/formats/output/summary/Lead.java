package org.statmux.formats.output.summary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Result;

/**
 * The value that matters most, by the most trustworthy method.
 *
 * @param sample that value, at its first point and time
 * @param alike the same metric at the same level or quantile, by every method and at every point and time
 */
public record Lead(Sample sample, List<Sample> alike) {
    /** Returns what was sought, else required, else the loss, else what is named first; empty if there is none. */
    public static Optional<Lead> of(Heading heading, List<Result> results) {
        List<Check> checks = results.stream()
                .flatMap(result -> result.answered().stream())
                .limit(1)
                .flatMap(answered -> answered.checks().stream())
                .toList();
        return metric(heading, results, checks)
                .map(metric -> Sample.of(
                        heading,
                        results,
                        result -> result.values().stream()
                                .filter(value -> value.point().metric().equals(metric))
                                .toList()))
                .map(samples -> among(samples, checks));
    }

    /** Returns the values of the leading method: one, unless there are sweeps or times. */
    List<Sample> course() {
        List<Sample> own = alike.stream()
                .filter(other -> other.method().equals(sample.method()))
                .toList();
        return Sample.group(own, Sample::place).values().stream()
                .map(repeats -> repeats.get(0))
                .toList();
    }

    private static Optional<Metric> metric(Heading heading, List<Result> results, List<Check> checks) {
        List<Metric> given = results.stream()
                .flatMap(result -> result.values().stream())
                .map(value -> value.point().metric())
                .distinct()
                .toList();
        if (heading.goal().isPresent()) {
            return Optional.of(heading.goal().get().metric()).filter(given::contains);
        }
        List<Metric> preferred = new ArrayList<>();
        checks.forEach(check -> preferred.add(check.target().metric()));
        if (heading.scenario().hasFiniteBuffer()) {
            preferred.add(Metric.LOSS);
        }
        preferred.addAll(heading.scenario().asked().metrics());
        preferred.add(Metric.OVERFLOW);
        preferred.addAll(given);
        return preferred.stream().filter(given::contains).findFirst();
    }

    private static Lead among(List<Sample> samples, List<Check> checks) {
        Sample best = Collections.min(
                samples,
                Comparator.<Sample, Boolean>comparing(sample -> !sample.isConfirmed())
                        .thenComparing(Sample::quality));
        Set<Point> targeted =
                checks.stream().map(check -> check.value().point()).collect(Collectors.toSet());
        List<Sample> own = samples.stream()
                .filter(sample -> sample.method().equals(best.method()))
                .toList();
        // Of its levels: one that a requirement names, else the highest that has figures at the most points.
        Sample lead = Collections.max(
                        Sample.group(own, Sample::argument).values(),
                        Comparator.<List<Sample>, Boolean>comparing(level -> level.stream()
                                        .anyMatch(sample ->
                                                targeted.contains(sample.value().point())))
                                .thenComparingLong(level -> level.stream()
                                        .filter(sample -> sample.low() > 0)
                                        .count())
                                .thenComparingDouble(level ->
                                        level.get(0).value().point().level().orElse(0)))
                .get(0);
        return new Lead(
                lead,
                samples.stream()
                        .filter(sample -> sample.argument().equals(lead.argument()))
                        .toList());
    }
}
