package org.statmux.formats.reader;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.statmux.api.input.Parameter;
import org.statmux.formats.document.Field;
import org.statmux.formats.text.Quantities;
import org.statmux.runner.resolve.ParameterResolver;
import org.statmux.runner.spec.Law;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.SourceSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/** Reads the parameters that a plug-in declares, each as its kind says. Files are found by a function. */
public record ParameterReader(Function<String, Path> files) {
    private static final String KIND = "distribution";

    /** Reads those keys of a mapping that are declared; the caller checks for others. */
    public Settings read(Field mapping, List<Parameter<?>> declared) {
        Map<String, Parameter<?>> byName = new LinkedHashMap<>();
        declared.forEach(parameter -> byName.put(parameter.name(), parameter));
        return mapping.settings(byName.keySet(), (key, field) -> {
            Parameter<?> parameter = Objects.requireNonNull(byName.get(key));
            return value(field, parameter, parameter.depth());
        });
    }

    /** Reads the shape of a service time; one without parameters may be given by its name alone. */
    static Law service(Field field) {
        if (!field.isMapping()) {
            return law(Field.ofEntries(Map.of(KIND, field.node()), field.place()));
        }
        if (field.find("mean").isPresent()) {
            throw Law.meanOfService(field.place("mean"));
        }
        return law(field);
    }

    /** Reads a size, a distribution of sizes, or the name of a mix. */
    static Stated<?> packet(Field field) {
        if (field.isMapping()) {
            return field.place().states(law(field));
        }
        if (Names.key(field.text()).equals(SourceSpec.IMIX)) {
            return field.place().states(SourceSpec.IMIX);
        }
        if (Character.isLetter(field.text().charAt(0))) {
            throw field.error(
                    "needs a size such as 1500 B, a distribution of sizes, or imix, not " + Names.quote(field.text()));
        }
        return field.quantity();
    }

    private Stated<?> value(Field field, Parameter<?> parameter, int depth) {
        if (depth > 0) {
            return list(field, ParameterResolver.longest(parameter), item -> value(item, parameter, depth - 1));
        }
        Parameter.Kind kind = parameter.kind();
        if (kind == Parameter.Kind.PERIOD && field.isEmpty() && parameter.range() != Parameter.Range.POSITIVE) {
            // A matrix of sojourns may leave out those of impossible transitions.
            return field.place().states(Quantities.parse("0"));
        }
        return switch (kind) {
            case PERIOD, BATCH -> field.isMapping() ? field.place().states(law(field)) : field.quantity();
            case TEXT -> field.place().states(field.text());
            case FILE -> field.place().states(field.check(() -> files.apply(field.text())));
            case TIME_UNIT, SIZE_UNIT -> unit(field);
            default -> field.quantity();
        };
    }

    /** A unit may have a number before it, as in "1500 B" for a count of packets. */
    private static Stated<?> unit(Field field) {
        String text = field.text();
        return field.place()
                .states(field.check(() -> Quantities.parse(text.matches("[-+.\\d].*") ? text : "1 " + text)));
    }

    private static Law law(Field field) {
        if (field.find(KIND).isEmpty()) {
            field.allowOnly(Stream.concat(
                            Stream.of(KIND), Stream.of(Law.Family.values()).flatMap(family -> family.keys().stream()))
                    .distinct()
                    .toList());
        }
        Law.Family family = field.get(KIND, "the family, such as exponential or erlang")
                .choose(KIND, List.of(Law.Family.values()), Law.Family::word);
        field.allowOnly(Stream.concat(Stream.of(KIND), family.keys().stream()).toList());
        return new Law(family, field.settings(family.keys(), (key, value) -> switch (key) {
            case "values", "probabilities", "initial" -> list(value, Law.MAX_TABLE, Field::quantity);
            case "generator" -> list(value, Law.MAX_TABLE, row -> list(row, Law.MAX_TABLE, Field::quantity));
            default -> value.quantity();
        }));
    }

    private static Stated<?> list(Field field, int limit, Function<Field, Stated<?>> read) {
        return field.place().states(field.items(limit).stream().map(read).toList());
    }
}
