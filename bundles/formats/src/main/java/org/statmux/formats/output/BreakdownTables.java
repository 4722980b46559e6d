package org.statmux.formats.output;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Value;
import org.statmux.formats.text.TextTable;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Definedness;

/** The tables below the totals: by class, by link, and where each class loses. A long one shows only its worst rows. */
final class BreakdownTables {
    private static final int MOST_ROWS = 24;
    private static final int MOST_PLACES = 3;

    private BreakdownTables() {}

    static String render(Result result) {
        Map<String, List<Value>> links = result.scenario().links().size() > 1 ? result.linkValues() : Map.of();
        return table("class", result.classValues(), result) + table("link", links, result) + whereLost(result);
    }

    private static String table(String title, Map<String, List<Value>> all, Result result) {
        Map<String, List<Value>> shown = worst(all, result);
        TextTable table = new TextTable(1);
        ClassValues.table(title, shown, result, "-").forEach(table::add);
        return all.isEmpty()
                ? ""
                : "\n" + table.render("  ") + rest(all.size() - shown.size(), "the most loss or delay");
    }

    private static String whereLost(Result result) {
        Map<String, List<Value>> all = new LinkedHashMap<>();
        result.hopValues()
                .forEach((name, values) -> all.put(
                        name,
                        values.stream()
                                .filter(value -> value.point().metric().equals(Metric.LOSS) && value.value() > 0)
                                .sorted(Comparator.comparingDouble(value -> -value.value()))
                                .toList()));
        all.values().removeIf(List::isEmpty);
        Map<String, List<Value>> shown = worst(all, result);
        TextTable table = new TextTable(2).add("class", "where it loses, of what reaches each link");
        shown.forEach((name, values) -> table.add(
                name,
                values.stream()
                        .limit(MOST_PLACES)
                        .map(value -> value.point().link().orElseThrow() + " "
                                + Labels.qualified(value, result.scenario().units()))
                        .collect(Collectors.joining(", ", "", values.size() > MOST_PLACES ? ", ..." : ""))));
        return all.isEmpty() ? "" : "\n" + table.render("  ") + rest(all.size() - shown.size(), "the most loss");
    }

    /** Keeps the rows with a target, and then by turns those with the most loss and with the longest delay. */
    private static Map<String, List<Value>> worst(Map<String, List<Value>> all, Result result) {
        if (all.size() <= MOST_ROWS || !result.scenario().isNetwork()) {
            return all;
        }
        Set<String> kept = result.answered().orElseThrow().checks().stream()
                .flatMap(check -> Stream.concat(check.target().trafficClass().stream(), check.target().link().stream()))
                .filter(all::containsKey)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        List<String> byLoss = ranked(all, Definedness::isLoss);
        List<String> byDelay = ranked(all, Definedness::isDelay);
        for (int turn = 0; kept.size() < MOST_ROWS / 2; turn++) {
            kept.add((turn % 2 == 0 ? byLoss : byDelay).get(turn / 2));
        }
        Map<String, List<Value>> shown = new LinkedHashMap<>();
        byLoss.stream().filter(kept::contains).forEach(name -> shown.put(name, all.getOrDefault(name, List.of())));
        return shown;
    }

    private static List<String> ranked(Map<String, List<Value>> all, Predicate<Metric> kind) {
        ToDoubleFunction<List<Value>> greatest = values -> values.stream()
                .filter(value -> kind.test(value.point().metric()))
                .mapToDouble(Value::value)
                .max()
                .orElse(0);
        return all.entrySet().stream()
                .sorted(Comparator.comparingDouble(row -> -greatest.applyAsDouble(row.getValue())))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static String rest(int hidden, String merit) {
        return hidden == 0
                ? ""
                : "  These have " + merit + "; --format csv or json also gives the other " + hidden + ".\n";
    }
}
