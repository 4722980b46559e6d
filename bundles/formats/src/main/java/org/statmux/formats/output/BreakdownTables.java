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
import org.statmux.runner.result.Check;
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
        String whole = columns(title, shown, result, metric -> true);
        // One that is too wide for a terminal reads best as losses and delays apart.
        boolean isCut = result.scenario().isNetwork() && whole.contains("\n\n");
        return (isCut
                        ? columns(title, shown, result, metric -> !Definedness.isDelay(metric))
                                + columns(title, shown, result, Definedness::isDelay)
                        : whole)
                + rest(all.size() - shown.size(), "the most loss or delay");
    }

    private static String columns(
            String title, Map<String, List<Value>> rows, Result result, Predicate<Metric> wanted) {
        Map<String, List<Value>> kept = new LinkedHashMap<>(rows);
        kept.replaceAll((name, values) -> values.stream()
                .filter(value -> wanted.test(value.point().metric()))
                .toList());
        TextTable table = new TextTable(1);
        ClassValues.table(title, kept, result, "-").forEach(table::add);
        return kept.values().stream().allMatch(List::isEmpty) ? "" : "\n" + table.render("  ");
    }

    private static String whereLost(Result result) {
        Map<String, List<Value>> all = new LinkedHashMap<>();
        result.hopValues()
                .forEach((name, values) -> all.put(
                        name,
                        values.stream()
                                .filter(value -> value.point().metric().equals(Metric.LOSS)
                                        && value.value() > 0
                                        && !Check.isCeiling(value))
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
        for (int rank = 0; rank < all.size() && kept.size() < MOST_ROWS / 2; rank++) {
            byLoss.stream().skip(rank).limit(1).forEach(kept::add);
            byDelay.stream().skip(rank).limit(1).forEach(kept::add);
        }
        Map<String, List<Value>> shown = new LinkedHashMap<>();
        Stream.concat(byLoss.stream(), kept.stream())
                .filter(kept::contains)
                .forEach(name -> shown.put(name, all.getOrDefault(name, List.of())));
        return shown;
    }

    private static List<String> ranked(Map<String, List<Value>> all, Predicate<Metric> kind) {
        ToDoubleFunction<List<Value>> greatest = values -> values.stream()
                .filter(value -> kind.test(value.point().metric()) && !Check.isCeiling(value))
                .mapToDouble(Value::value)
                .max()
                .orElse(0);
        return all.entrySet().stream()
                .filter(row -> greatest.applyAsDouble(row.getValue()) > 0)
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
