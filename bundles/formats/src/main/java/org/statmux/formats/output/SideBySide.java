package org.statmux.formats.output;

import static org.statmux.formats.output.ClassValues.row;

import java.math.MathContext;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Emission;
import org.statmux.formats.text.TextTable;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.words.Numbers;
import org.statmux.runner.words.SafeText;

/** The steady state at one point: a row for each value and a column for each method. */
final class SideBySide {
    private SideBySide() {}

    static String render(Optional<Goal> goal, List<Result> results) {
        return results.size() == 1 ? alone(goal, results.get(0)) : compared(results);
    }

    private static String alone(Optional<Goal> goal, Result result) {
        Scenario scenario = result.scenario();
        TextTable table = new TextTable(3);
        Set<Metric> explained = new HashSet<>();
        for (Value value : result.values()) {
            Metric metric = value.point().metric();
            String meaning = value.isTail() ? "taken as the overflow of an infinite buffer" : metric.meaning();
            table.add(
                    Labels.point(value.point(), result),
                    // The headline has the range of a search's value, in words.
                    goal.filter(sought -> sought.metric().equals(metric)).isPresent()
                            ? Labels.number(value.value(), metric, scenario.units())
                            : Labels.qualified(value, scenario.units()),
                    explained.add(metric) ? meaning : "");
        }
        return table.render("  ") + BreakdownTables.render(result);
    }

    /** Compares each method with an estimate from sampling if there is one, and else with an exact answer. */
    private static String compared(List<Result> results) {
        Optional<Result> reference =
                withQuality(results, Quality.ESTIMATE).or(() -> withQuality(results, Quality.EXACT));
        List<Result> columns = Stream.concat(
                        reference.stream(), results.stream().filter(result -> !reference.equals(Optional.of(result))))
                .toList();
        List<Map<String, Value>> byLabel =
                columns.stream().map(SideBySide::byLabel).toList();
        TextTable table = new TextTable(reference.isPresent() ? 2 : 1);
        table.add(row("", columns.stream().map(result -> result.method().label())));
        table.add(row(
                "quality",
                columns.stream()
                        .map(result -> result.answered()
                                .orElseThrow()
                                .answer()
                                .quality()
                                .word())));
        table.add(row("confirmed", columns.stream().map(Labels::confirmed)));
        table.add(row(
                "emit",
                columns.stream()
                        .map(result -> result.answered()
                                .orElseThrow()
                                .emission()
                                .map(Emission::word)
                                .orElse(""))));
        table.add(row(
                "run time",
                columns.stream()
                        .map(result -> result.scenario()
                                .units()
                                .format(result.seconds(), Dimension.TIME, new MathContext(2)))));
        for (String label : byLabel.stream()
                .flatMap(values -> values.keySet().stream())
                .distinct()
                .toList()) {
            Optional<Value> base = reference.map(unused -> byLabel.get(0).get(label));
            table.add(row(
                    label,
                    IntStream.range(0, columns.size())
                            .mapToObj(column -> Optional.ofNullable(
                                            byLabel.get(column).get(label))
                                    .map(value -> Labels.qualified(
                                                    value,
                                                    columns.get(column)
                                                            .scenario()
                                                            .units())
                                            + (column == 0 ? "" : ratio(value, base)))
                                    .orElse("-"))));
        }
        return table.render("  ")
                + reference
                        .map(result -> "\n  \u00D7 is the ratio to "
                                + SafeText.forTerminal(result.method().label()) + ".\n")
                        .orElse("");
    }

    private static Map<String, Value> byLabel(Result result) {
        Map<String, Value> values = new LinkedHashMap<>();
        for (Value value : ClassValues.withTotals(result)) {
            String when = value.point().time().stream()
                    .mapToObj(
                            time -> " at " + result.scenario().units().format(time, Dimension.TIME, new MathContext(8)))
                    .collect(Collectors.joining());
            values.put(Labels.point(value.point(), result) + when, value);
        }
        return values;
    }

    private static String ratio(Value value, Optional<Value> base) {
        return base.filter(of -> of.value() > 0 && !Check.isCeiling(of) && !Check.isCeiling(value))
                .map(of -> " \u00D7" + Numbers.format(value.value() / of.value(), new MathContext(3)))
                .orElse("");
    }

    private static Optional<Result> withQuality(List<Result> results, Quality quality) {
        return results.stream()
                .filter(result -> result.answered().orElseThrow().answer().quality() == quality)
                .findFirst();
    }
}
