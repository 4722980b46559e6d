package org.statmux.report.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.statmux.formats.output.ClassValues;
import org.statmux.formats.output.summary.Sample;
import org.statmux.formats.output.summary.Variable;
import org.statmux.report.Block;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.units.Units;

/** The values as a table: the methods side by side, or a row for each point and time. */
final class ValueTable {
    private static final int MOST_ROWS = 500;
    private static final int MOST_COLUMNS = 40;
    private static final String NONE = "\u2013";

    private ValueTable() {}

    /** One answer has its classes in a table of their own. Several have them among the totals, if they were asked for. */
    static List<Block> of(Outcome outcome) {
        List<Result> valued =
                outcome.results().stream().filter(Result::hasValues).toList();
        if (valued.isEmpty()) {
            return List.of();
        }
        boolean isAlone = valued.size() == 1 && outcome.heading().axes().isEmpty();
        List<Sample> samples =
                Sample.of(outcome.heading(), outcome.results(), isAlone ? Result::values : ClassValues::withTotals);
        List<Block> blocks = new ArrayList<>(
                samples.isEmpty()
                        ? List.of()
                        : table(samples, outcome.heading().scenario().units()));
        List<List<String>> byClass = isAlone ? ClassValues.table(valued.get(0), NONE) : List.of();
        if (!byClass.isEmpty()) {
            blocks.add(new Block.Table(byClass.get(0), 1, byClass.subList(1, byClass.size())));
        }
        Result first = valued.get(0);
        if (isAlone && first.scenario().links().size() > 1) {
            List<List<String>> byLink = ClassValues.table("link", first.linkValues(), first, NONE);
            blocks.add(new Block.Table(byLink.get(0), 1, byLink.subList(1, byLink.size())));
        }
        Map<String, String> meanings = new LinkedHashMap<>();
        samples.forEach(sample ->
                meanings.putIfAbsent(sample.metric().name(), sample.metric().meaning()));
        blocks.add(isAlone || samples.isEmpty() ? blocks.size() : 1, new Block.Facts("", meanings));
        return blocks;
    }

    private static List<Block> table(List<Sample> samples, Units units) {
        Predicate<Variable> leads = variable -> variable.isSwept() || variable.equals(Variable.TIME);
        List<Variable> leading = samples.stream()
                .flatMap(sample -> sample.placeIn(leads).keySet().stream())
                .distinct()
                .toList();
        if (leading.isEmpty()) {
            return pivot(
                    samples,
                    List.of("metric"),
                    sample -> List.of(sample.name()),
                    sample -> sample.method() + "\n" + sample.quality().word()
                            + (sample.isConfirmed() ? ", confirmed" : ", not confirmed"));
        }
        boolean severalMethods = samples.stream().map(Sample::method).distinct().count() > 1;
        List<String> header =
                new ArrayList<>(leading.stream().map(Variable::label).toList());
        if (severalMethods) {
            header.add("method");
        }
        boolean severalResults = severalMethods || leading.stream().anyMatch(Variable::isSwept);
        if (severalResults) {
            header.add("confirmed");
        }
        return pivot(
                samples,
                header,
                sample -> {
                    List<String> labels = new ArrayList<>();
                    leading.forEach(
                            v -> labels.add(sample.place().containsKey(v) ? v.spell(sample.at(v), units) : NONE));
                    if (severalMethods) {
                        labels.add(sample.method());
                    }
                    if (severalResults) {
                        labels.add(Labels.confirmed(sample.result()));
                    }
                    return labels;
                },
                Sample::name);
    }

    private static List<Block> pivot(
            List<Sample> samples,
            List<String> header,
            Function<Sample, List<String>> row,
            Function<Sample, String> column) {
        Map<List<String>, Map<String, String>> cells = new LinkedHashMap<>();
        Set<String> columns = new LinkedHashSet<>();
        int shown = 0;
        for (Sample sample : samples) {
            List<String> key = row.apply(sample);
            if (cells.size() == MOST_ROWS && !cells.containsKey(key)) {
                break;
            }
            String name = column.apply(sample);
            if (columns.size() < MOST_COLUMNS || columns.contains(name)) {
                columns.add(name);
                cells.computeIfAbsent(key, unused -> new HashMap<>())
                        .put(
                                name,
                                Labels.qualified(
                                                sample.value(),
                                                sample.result().scenario().units())
                                        + (sample.value().isTail() ? " (tail)" : ""));
                shown++;
            }
        }
        List<List<String>> rows = cells.entrySet().stream()
                .map(line -> Stream.concat(
                                line.getKey().stream(),
                                columns.stream().map(name -> line.getValue().getOrDefault(name, NONE)))
                        .toList())
                .toList();
        Block table =
                new Block.Table(Stream.concat(header.stream(), columns.stream()).toList(), header.size(), rows);
        return shown == samples.size()
                ? List.of(table)
                : List.of(
                        table,
                        new Block.Notes(List.of("These are " + shown + " of " + samples.size()
                                + " values; --format csv gives them all.")));
    }
}
