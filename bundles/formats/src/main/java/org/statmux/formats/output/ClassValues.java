package org.statmux.formats.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Scenario;

/** Where each class's own values are shown: in a table of their own, or among the totals if they were asked for. */
public final class ClassValues {
    private static final int MOST_AMONG_TOTALS = 12;

    private ClassValues() {}

    /**
     * Returns the totals, followed by the values of the classes if those were asked for or implied. Of a network's links,
     * and of its classes if they are many, it has only the values that targets limit.
     */
    public static List<Value> withTotals(Result result) {
        Scenario scenario = result.scenario();
        boolean hasClasses = scenario.showsClasses()
                && (!scenario.isNetwork() || scenario.sources().size() <= MOST_AMONG_TOTALS);
        Stream<Value> targeted = result.answered().stream()
                .filter(answered -> scenario.isNetwork() && !result.values().isEmpty())
                .flatMap(answered -> answered.checks().stream())
                .map(Check::value);
        return Stream.of(
                        result.values().stream(),
                        hasClasses
                                ? result.classValues().values().stream().flatMap(List::stream)
                                : Stream.<Value>empty(),
                        targeted)
                .flatMap(values -> values)
                .distinct()
                .toList();
    }

    /** Returns a header and then a row for each class; no rows at all if no class has a value. */
    public static List<List<String>> table(Result result, String none) {
        return table("class", result.classValues(), result, none);
    }

    /** Returns a header that starts with a title, and a row for each of some classes or links. */
    public static List<List<String>> table(String title, Map<String, List<Value>> byClass, Result result, String none) {
        if (byClass.isEmpty()) {
            return List.of();
        }
        List<Point> columns = byClass.values().stream()
                .flatMap(List::stream)
                .map(value -> value.point().inTotal())
                .distinct()
                .toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(title, columns.stream().map(point -> Labels.point(point, result))));
        byClass.forEach((name, own) -> rows.add(row(
                name,
                columns.stream()
                        .map(point -> own.stream()
                                .filter(value -> value.point().inTotal().equals(point))
                                .map(value -> Labels.qualified(
                                        value, result.scenario().units()))
                                .findFirst()
                                .orElse(none)))));
        return rows;
    }

    static List<String> row(String label, Stream<String> cells) {
        return Stream.concat(Stream.of(label), cells).toList();
    }
}
