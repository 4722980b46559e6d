package org.statmux.formats.reader;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.statmux.api.Source;
import org.statmux.api.input.Parameter;
import org.statmux.api.traffic.Emission;
import org.statmux.formats.document.Field;
import org.statmux.formats.document.Node;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.resolve.SourceResolver;
import org.statmux.runner.spec.Settings;
import org.statmux.runner.spec.SourceSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.words.Names;

/** Reads {@code sources}. A sweep leaves most of them as they are, and those are read once. */
public final class SourceReader {
    private static final List<String> COMMON_KEYS =
            List.of("name", "model", "count", "emit", SourceSpec.PACKET, SourceSpec.ROUTE);

    private record Read(Field item, SourceSpec source) {}

    private final Catalog catalog;
    private final ParameterReader parameters;
    private final Map<String, Read> lastRead = new ConcurrentHashMap<>();

    public SourceReader(Catalog catalog, ParameterReader parameters) {
        this.catalog = catalog;
        this.parameters = parameters;
    }

    public Stated<List<SourceSpec>> read(Field list) {
        return list.place()
                .states(list.items(SourceSpec.MAX_SOURCES).stream()
                        .map(this::remembered)
                        .toList());
    }

    private SourceSpec remembered(Field item) {
        Read last = lastRead.get(item.path());
        if (last == null || !last.item().equals(item)) {
            last = new Read(item, source(item));
            lastRead.put(item.path(), last);
        }
        return last.source();
    }

    private SourceSpec source(Field item) {
        if (item.find("model").isEmpty()) {
            if (!item.entries().isEmpty()
                    && item.entries().values().stream().allMatch(e -> e.value() instanceof Node.Mapping)) {
                throw item.error("a source is an entry of a list, as in - {name: voice, model: on-off, ...}");
            }
            item.allowOnly(keys(catalog.sources().stream()));
        }
        Field kind = item.get("model", "the kind of source, such as one that 'statmux list' shows");
        Stated<String> modelName = kind.place().states(kind.text());
        Installed<Source> model = SourceResolver.model(catalog, modelName);
        String name = item.find("name").map(field -> Names.tidy(field.text())).orElse(model.name());
        Field named = new Field(item.node(), "sources." + name);
        named.allowOnly(keys(Stream.of(model)));
        return new SourceSpec(
                item.place("name").states(name),
                modelName,
                named.find("count").map(Field::quantity),
                named.find("emit")
                        .map(field -> field.place()
                                .states(field.choose("value", List.of(Emission.values()), Emission::word))),
                settings(named, model));
    }

    private Settings settings(Field source, Installed<Source> model) {
        Map<String, Stated<?>> values = new HashMap<>(
                parameters.read(source, model.description().parameters()).values());
        source.find(SourceSpec.PACKET)
                .ifPresent(size -> values.computeIfAbsent(SourceSpec.PACKET, key -> ParameterReader.packet(size)));
        source.find(SourceSpec.ROUTE)
                .ifPresent(route -> values.computeIfAbsent(
                        SourceSpec.ROUTE, key -> route.place().states(LinkReader.names(route, SourceSpec.MAX_HOPS))));
        return new Settings(values, source.place());
    }

    private static List<String> keys(Stream<Installed<Source>> models) {
        Stream<String> own = models.flatMap(model -> model.description().parameters().stream())
                .map(Parameter::name);
        return Stream.concat(COMMON_KEYS.stream(), own).distinct().toList();
    }
}
