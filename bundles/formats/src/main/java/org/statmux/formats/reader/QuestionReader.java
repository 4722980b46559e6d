package org.statmux.formats.reader;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.statmux.api.input.Parameter;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.formats.document.Field;
import org.statmux.formats.document.Node;
import org.statmux.formats.text.Quantities;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.Asked;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.words.Names;

/** Reads the metrics, levels, quantiles, times and initial state. */
record QuestionReader(Catalog catalog, Values values) {
    private static final int MAX_ENTRIES = 10_000;
    private static final long MAX_VALUES = 1_000_000;

    Asked read(Field root, List<SourceEntry> sources, double capacity, double buffer) {
        List<Metric> known = catalog.metrics();
        List<Metric> metrics = root.find("metrics").stream()
                .flatMap(list -> list.items(MAX_ENTRIES).stream())
                .map(field -> field.choose("metric", known, Metric::name))
                .distinct()
                .toList();
        List<Amount> levels = series(root, "levels", values::amount);
        List<Double> quantiles = series(root, "quantiles", values::quantile);
        List<Double> times =
                series(root, "times", field -> values.number(field, Dimension.TIME, Parameter.Range.NOT_NEGATIVE));
        if ((long) times.size() * levels.size() > MAX_VALUES) {
            throw root.error("times", "with the levels, they ask for more values than the limit of " + MAX_VALUES);
        }
        Optional<Field> initial = root.find("initial");
        if (initial.isPresent() && times.isEmpty()) {
            throw initial.get().error("has no effect on the steady state; add 'times', or remove it");
        }
        initial.ifPresent(field -> field.allowOnly(List.of("queue", "active")));
        Amount queue = initial.flatMap(field -> field.find("queue"))
                .map(field -> queue(field, capacity, buffer))
                .orElse(Amount.ofWork(0));
        Map<String, Long> active = initial.flatMap(field -> field.find("active"))
                .map(field -> active(field, sources))
                .orElse(Map.of());
        boolean perClass = root.find("per-class")
                .map(field -> field.choose("value", List.of(true, false), String::valueOf))
                .orElse(false);
        if (perClass && !metrics.isEmpty() && metrics.stream().noneMatch(Metric.BY_CLASS::contains)) {
            throw root.error(
                    "per-class",
                    "none of the metrics has a value for each class; add loss, mean-delay or delay-quantile");
        }
        return new Asked(metrics, levels, quantiles, times, queue, active, perClass);
    }

    private static <T> List<T> series(Field root, String key, Function<Field, T> read) {
        return root.find(key).stream()
                .flatMap(field -> (field.isMapping() ? range(field) : field.items(MAX_ENTRIES)).stream())
                .map(read)
                .distinct()
                .toList();
    }

    private static List<Field> range(Field range) {
        range.allowOnly(List.of("from", "to", "step"));
        Quantity from = range.find("from").map(Field::quantity).orElse(Quantities.parse("0"));
        Quantity to = range.get("to", "the last value").quantity();
        Optional<Quantity> step = range.find("step").map(Field::quantity);
        // In a scenario a plain number has a meaning of its own, so it cannot borrow its neighbour's unit.
        if (Quantity.someLackUnits(
                Stream.concat(Stream.of(from, to), step.stream()).toList())) {
            throw range.error("give a unit to each of from, to and step, or to none");
        }
        return range.check(() -> Steps.between(from, to, step, MAX_ENTRIES)).stream()
                .map(quantity -> new Field(
                        new Node.Scalar(quantity.toString(), range.node().origin()), range.path()))
                .toList();
    }

    private Amount queue(Field field, double capacity, double buffer) {
        Amount queue = values.amount(field);
        if (queue.work(capacity) > buffer * (1 + 1e-12)) {
            throw field.error("is more than the buffer holds");
        }
        return queue;
    }

    private static Map<String, Long> active(Field mapping, List<SourceEntry> sources) {
        mapping.allowOnly(
                sources.stream().map(source -> Names.key(source.name())).toList());
        Map<String, Long> active = new HashMap<>();
        for (SourceEntry source : sources) {
            mapping.find(Names.key(source.name())).ifPresent(field -> {
                long parts = Values.whole(field, Parameter.Range.NOT_NEGATIVE);
                if (parts > source.parts()) {
                    throw field.error(parts + " cannot be active, as there are only " + source.parts());
                }
                active.put(source.name(), parts);
            });
        }
        return active;
    }
}
