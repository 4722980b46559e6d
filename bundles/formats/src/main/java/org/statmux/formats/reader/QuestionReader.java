package org.statmux.formats.reader;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.formats.document.Field;
import org.statmux.formats.text.Quantities;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.spec.QuestionSpec;
import org.statmux.runner.spec.SourceSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.words.Names;

/** Reads the metrics, levels, quantiles, times and initial state. */
record QuestionReader(Catalog catalog) {
    QuestionSpec read(Field root, List<SourceSpec> sources) {
        List<Metric> metrics = root.find("metrics").stream()
                .flatMap(list -> list.items(QuestionSpec.MAX_ENTRIES).stream())
                .map(field -> field.choose("metric", catalog.metrics(), Metric::name))
                .toList();
        boolean perClass = root.find("per-class")
                .map(field -> field.choose("value", List.of(true, false), String::valueOf))
                .orElse(false);
        return new QuestionSpec(
                metrics,
                series(root, "levels"),
                series(root, "quantiles"),
                root.place("times").states(series(root, "times")),
                root.find("initial").map(field -> initial(field, sources)),
                root.place("per-class").states(perClass));
    }

    private static List<Stated<Quantity>> series(Field root, String key) {
        return root.find(key).stream()
                .flatMap(field -> field.isMapping()
                        ? range(field)
                        : field.items(QuestionSpec.MAX_ENTRIES).stream().map(Field::quantity))
                .toList();
    }

    private static Stream<Stated<Quantity>> range(Field range) {
        range.allowOnly(List.of("from", "to", "step"));
        Quantity from =
                range.find("from").map(field -> field.quantity().value()).orElse(Quantities.parse("0"));
        Quantity to = range.get("to", "the last value").quantity().value();
        Optional<Quantity> step =
                range.find("step").map(field -> field.quantity().value());
        // In a scenario a plain number has a meaning of its own, so it cannot borrow its neighbour's unit.
        if (Quantity.someLackUnits(
                Stream.concat(Stream.of(from, to), step.stream()).toList())) {
            throw range.error("give a unit to each of from, to and step, or to none");
        }
        return range.check(() -> Steps.between(from, to, step, QuestionSpec.MAX_ENTRIES)).stream()
                .map(range.place()::states);
    }

    private static QuestionSpec.Start initial(Field initial, List<SourceSpec> sources) {
        initial.allowOnly(List.of("queue", "active"));
        List<String> names =
                sources.stream().map(source -> Names.key(source.name().value())).toList();
        Field active = initial.find("active").orElse(Field.ofEntries(Map.of(), initial.place()));
        active.allowOnly(names);
        return new QuestionSpec.Start(
                initial.find("queue").map(Field::quantity),
                active.settings(names, (name, parts) -> parts.quantity()),
                initial.place());
    }
}
