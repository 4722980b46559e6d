package org.statmux.cli.traces;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Value;
import org.statmux.formats.text.TextTable;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Labels;
import org.statmux.runner.words.Numbers;
import org.statmux.runner.words.SafeText;

/** Lays out what {@code fit} found. */
record FitOutput(LoadedTrace measured, int count, Comparison comparison, List<Model> models) {
    /** A fitted model, with how it was fitted, its source entries and its queue. */
    record Model(String name, String method, List<Detail.Group> entries, Comparison.Row queue) {}

    /** A comparison that reaches no overflow below this has not seen the tail. */
    private static final double SHALLOW = 0.1;

    String text() {
        StringBuilder text = new StringBuilder(SafeText.forTerminal(measured.summary()));
        text.append("\n\nPaste the entries of one model under 'sources:' in a scenario.\n");
        text.append(entries());
        TextTable table = new TextTable(rows().get(0).size());
        rows().forEach(table::add);
        text.append('\n')
                .append(setting())
                .append('\n')
                .append(table.render("  "))
                .append('\n');
        notes().forEach(note -> text.append(TextTable.paragraph("- ", note)));
        return text.toString();
    }

    /** Returns YAML with each model's entries, below a blank line and a comment. */
    String entries() {
        return models.stream()
                .map(model -> "\n"
                        + TextTable.paragraph("    ", model.name() + ": " + model.method())
                                .replaceAll("(?m)^    ", "  # ")
                        + SourceYaml.entries(model.entries(), measured.units()))
                .collect(Collectors.joining());
    }

    String setting() {
        double load = count * measured.trace().meanRate() / comparison.capacity();
        return "The queue of " + (count == 1 ? "one copy" : count + " copies") + " at "
                + measured.units().format(comparison.capacity(), Dimension.RATE) + " (load " + Numbers.format(load)
                + "), with an infinite buffer";
    }

    List<List<String>> rows() {
        List<String> head = new ArrayList<>(List.of("", "mean queue"));
        comparison.levels().forEach(level -> head.add("P(Q>" + measured.units().format(level, Dimension.WORK) + ")"));
        head.add("fit");
        List<List<String>> rows = new ArrayList<>(List.of(head, row("replay", comparison.replay(), "")));
        models.forEach(model -> rows.add(row(model.name(), model.queue(), comparison.verdict(model.queue()))));
        return rows;
    }

    List<String> notes() {
        Map<String, List<String>> byMethod = new LinkedHashMap<>();
        for (Model model : models) {
            String how = model.queue().overflow().isEmpty() ? "Not compared, as " : "Solved by ";
            byMethod.computeIfAbsent(how + model.queue().method(), unused -> new ArrayList<>())
                    .add(model.name());
        }
        List<String> notes = new ArrayList<>();
        byMethod.forEach((how, names) -> notes.add(how + ": " + String.join(", ", names) + "."));
        Stream<String> roughModels =
                models.stream().filter(model -> model.queue().isRough()).map(Model::name);
        String rough = Stream.concat(
                        Stream.of("replay").filter(unused -> comparison.replay().isRough()), roughModels)
                .collect(Collectors.joining(", "));
        if (!rough.isEmpty()) {
            notes.add(
                    "The simulations of these were too short for more than rough values and verdicts: " + rough + ".");
        }
        if (comparison.replay().overflow().stream()
                        .mapToDouble(Value::value)
                        .min()
                        .orElse(0)
                > SHALLOW) {
            notes.add("The trace is too short to measure rarer levels, so this says little of the models' tails.");
        }
        notes.add("A model that is close here may not be on another link: try --count and --load as you plan them.");
        notes.addAll(measured.notes());
        return notes;
    }

    Document document() {
        List<Detail.Group> values = new ArrayList<>(queue("replay", comparison.replay()));
        List<Detail> described = new ArrayList<>();
        for (Model model : models) {
            for (Detail.Group entry : model.entries()) {
                Detail.Group owner = Detail.group()
                        .with("model", model.name())
                        .with("source", Objects.requireNonNull(entry.entries().get("name")));
                entry.entries().forEach((key, value) -> flatten(owner, key, value, values));
            }
            values.addAll(queue(model.name(), model.queue()));
            described.add(Detail.group()
                    .with("model", model.name())
                    .with("fitted", model.method())
                    .with("sources", new Detail.Sequence(List.copyOf(model.entries())))
                    .with("yaml", SourceYaml.entries(model.entries(), measured.units()))
                    .with(
                            model.queue().overflow().isEmpty() ? "reason" : "method",
                            model.queue().method())
                    .with("verdict", comparison.verdict(model.queue())));
        }
        Detail.Group link = Detail.group()
                .with("capacity", comparison.capacity(), Dimension.RATE)
                .with("count", count, Dimension.NUMBER);
        return new Document(
                measured,
                values,
                Detail.group().with("comparison", link).with("models", new Detail.Sequence(described)));
    }

    private List<String> row(String name, Comparison.Row queue, String verdict) {
        List<String> row = new ArrayList<>(List.of(name));
        row.add(queue.meanQueue().map(this::shown).orElse("-"));
        for (int i = 0; i < comparison.levels().size(); i++) {
            row.add(queue.overflow().isEmpty() ? "-" : shown(queue.overflow().get(i)));
        }
        row.add(verdict);
        return row;
    }

    private String shown(Value value) {
        return (Check.isCeiling(value) && value.value() > 0 ? "< " : "")
                + measured.units().format(value.value(), value.point().metric().dimension(), new MathContext(2));
    }

    private static List<Detail.Group> queue(String model, Comparison.Row queue) {
        return Stream.concat(queue.meanQueue().stream(), queue.overflow().stream())
                .map(value -> described(model, value))
                .toList();
    }

    private static Detail.Group described(String model, Value value) {
        Metric metric = value.point().metric();
        Detail.Group fields = Detail.group().with("model", model).with("metric", metric.name());
        if (value.point().level().isPresent()) {
            fields = fields.with("level", value.point().level().getAsDouble(), Dimension.WORK);
        }
        Detail.Group valued = fields.with("value", value.value(), metric.dimension());
        return value.interval()
                .map(range -> valued.with("low", range.low(), metric.dimension())
                        .with("high", range.high(), metric.dimension())
                        .with("interval", Labels.kind(range)))
                .orElse(valued);
    }

    /** Adds a value for each number in a parameter, named by its path. */
    private static void flatten(Detail.Group owner, String path, Detail detail, List<Detail.Group> values) {
        if (detail instanceof Detail.Quantity) {
            values.add(owner.with("metric", path).with("value", detail));
        } else if (detail instanceof Detail.Group group) {
            group.entries().forEach((key, inner) -> flatten(owner, path + "." + key, inner, values));
        } else if (detail instanceof Detail.Sequence sequence) {
            for (int i = 0; i < sequence.items().size(); i++) {
                flatten(owner, path + "." + (i + 1), sequence.items().get(i), values);
            }
        }
    }
}
