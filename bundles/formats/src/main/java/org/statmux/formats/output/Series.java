package org.statmux.formats.output;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.formats.text.TextTable;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.NoValue;
import org.statmux.runner.result.Result;
import org.statmux.runner.units.Units;

/** A sweep or a transient: a row for each point, method and time, and a column for each value. */
final class Series {
    private static final String NONE = "-";

    private Series() {}

    static String render(Heading heading, List<Result> results) {
        boolean severalMethods = results.stream()
                        .map(result -> result.method().label())
                        .distinct()
                        .count()
                > 1;
        boolean timed =
                heading.scenario().asked().isTransient() && heading.goal().isEmpty();
        List<String> leading = new ArrayList<>(heading.axes());
        if (severalMethods) {
            leading.add("method");
        }
        if (timed) {
            leading.add("time");
        }
        Set<Point> unshared = unshared(heading, results);
        List<Map<String, String>> rows = new ArrayList<>();
        for (Result result : results) {
            Map<OptionalDouble, Map<String, String>> byTime = new LinkedHashMap<>();
            Units units = result.scenario().units();
            for (Value value : ClassValues.withTotals(result)) {
                if ((timed || value.point().time().isEmpty()) && !unshared.contains(value.point())) {
                    byTime.computeIfAbsent(value.point().time(), time -> start(result, time))
                            .put(Labels.point(value.point(), result), Labels.qualified(value, units));
                }
            }
            if (byTime.isEmpty()) {
                byTime.put(OptionalDouble.empty(), start(result, OptionalDouble.empty()));
            }
            byTime.values().forEach(row -> row.putAll(remarks(heading, result)));
            rows.addAll(byTime.values());
        }
        List<String> trailing = List.of("load", "gain-over-peak", "binds", "confirmed", "status");
        List<String> filled =
                rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
        List<String> columns = Stream.of(
                        leading.stream(),
                        heading.goal().stream().map(goal -> goal.metric().name()),
                        filled.stream().filter(key -> !key.equals("method") && !trailing.contains(key)),
                        trailing.stream().filter(filled::contains))
                .flatMap(keys -> keys)
                .distinct()
                .toList();
        TextTable table = new TextTable(leading.size()).add(columns);
        rows.forEach(row -> table.add(columns.stream()
                .map(key -> row.getOrDefault(key, key.equals("status") ? "" : NONE))
                .toList()));
        return table.render("  ")
                + (unshared.isEmpty()
                        ? ""
                        : "\n  The usual levels differ from point to point, and only those of every point are shown; state 'levels' for more.\n");
    }

    /** Returns the points at levels that the runner chose for some of a sweep only, whose columns would be mostly empty. */
    private static Set<Point> unshared(Heading heading, List<Result> results) {
        if (!heading.scenario().asked().levels().isEmpty() || heading.goal().isPresent()) {
            return Set.of();
        }
        Map<Point, Set<Object>> places = new HashMap<>();
        for (Result result : results) {
            Set<Point> targeted = result.answered().stream()
                    .flatMap(answered -> answered.checks().stream())
                    .flatMap(check -> check.target().points(result.scenario()).stream())
                    .collect(Collectors.toSet());
            result.values().stream()
                    .map(Value::point)
                    .filter(point -> point.level().isPresent() && !targeted.contains(point))
                    .forEach(point -> places.computeIfAbsent(point, unused -> new HashSet<>())
                            .add(result.point()));
        }
        long all = places.values().stream().flatMap(Set::stream).distinct().count();
        places.values().removeIf(swept -> swept.size() == all);
        return places.keySet();
    }

    private static Map<String, String> start(Result result, OptionalDouble time) {
        Units units = result.scenario().units();
        Map<String, String> row = new LinkedHashMap<>();
        result.point().forEach((path, value) -> row.put(path, Labels.coordinate(path, value, units)));
        row.put("method", result.method().label());
        time.ifPresent(seconds -> row.put("time", units.format(seconds, Dimension.TIME, new MathContext(8))));
        return row;
    }

    private static Map<String, String> remarks(Heading heading, Result result) {
        if (result.finding() instanceof Finding.Unanswered unanswered) {
            return Map.of("status", unanswered.status());
        }
        Finding.Answered answered = result.answered().orElseThrow();
        Map<String, String> remarks = new HashMap<>();
        if (!heading.axes().isEmpty()) {
            remarks.put("confirmed", Labels.confirmed(result));
        }
        if (heading.goal().isPresent()) {
            for (String key : List.of("load", "gain-over-peak")) {
                Optional.ofNullable(answered.answer().details().entries().get(key))
                        .ifPresent(detail -> remarks.put(
                                key, DetailText.inline(detail, result.scenario().units())));
            }
        }
        answered.checks().stream()
                .filter(Check::binds)
                .findFirst()
                .ifPresent(check -> remarks.put("binds", check.target().text()));
        NoValue.Cause cause = answered.noValue().map(NoValue::cause).orElse(NoValue.Cause.UNMET);
        if (cause != NoValue.Cause.UNMET) {
            remarks.put("status", cause == NoValue.Cause.INTERRUPTED ? "interrupted" : "met by any");
        } else if (!answered.meetsAll()) {
            remarks.put("status", "not met");
        } else if (heading.goal().isEmpty() && !answered.checks().isEmpty()) {
            remarks.put("status", "met");
        }
        return remarks;
    }
}
