package org.statmux.formats.reader;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.statmux.api.Source;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.traffic.BatchMatrices;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.Recording;
import org.statmux.api.traffic.Traffic;
import org.statmux.formats.document.Field;
import org.statmux.formats.document.Node;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.SourceFailedException;
import org.statmux.runner.words.Names;

/** Reads {@code sources}. It keeps each source's last traffic, so that a sweep reads a trace once. */
final class SourceReader {
    private static final int MAX_SOURCES = 10_000;
    private static final List<String> COMMON_KEYS = List.of("name", "model", "count", "emit");

    private record Made(Map<String, Node.Entry> parameters, WorkUnit unit, Traffic traffic) {}

    private final Catalog catalog;
    private final Map<String, Made> lastMade = new ConcurrentHashMap<>();

    SourceReader(Catalog catalog) {
        this.catalog = catalog;
    }

    List<SourceEntry> read(Field list, ParameterReader parameters) {
        Map<String, SourceEntry> byName = new LinkedHashMap<>();
        for (Field item : list.items(MAX_SOURCES)) {
            SourceEntry source = source(item, parameters);
            if (byName.putIfAbsent(Names.key(source.name()), source) != null) {
                throw item.error(
                        "name", "another source is called " + Names.quote(source.name()) + "; give each its own name");
            }
        }
        return List.copyOf(byName.values());
    }

    private SourceEntry source(Field item, ParameterReader parameters) {
        if (item.find("model").isEmpty()) {
            if (!item.entries().isEmpty()
                    && item.entries().values().stream().allMatch(e -> e.value() instanceof Node.Mapping)) {
                throw item.error("a source is an entry of a list, as in - {name: voice, model: on-off, ...}");
            }
            item.allowOnly(keys(catalog.sources().stream()));
        }
        Installed<Source> model = item.get("model", "the kind of source, such as one that 'statmux list' shows")
                .choose("model", catalog.sources(), Installed::name);
        String name = item.find("name").map(field -> Names.tidy(field.text())).orElse(model.name());
        Field named = new Field(item.node(), "sources." + name);
        named.allowOnly(keys(Stream.of(model)));
        int count = named.find("count")
                .map(field -> (int) Values.whole(field, Parameter.Range.NOT_NEGATIVE, SourceEntry.MAX_COUNT))
                .orElse(1);
        Traffic traffic = traffic(name, named, model, parameters);
        Optional<Emission> emission =
                named.find("emit").map(field -> field.choose("value", List.of(Emission.values()), Emission::word));
        if (emission.isPresent()
                && (traffic.faithfulView(BatchMatrices.class).isPresent()
                        || traffic.faithfulView(Recording.class).isPresent())) {
            throw named.error("emit", "applies only to a source with a rate; this one's work arrives at instants");
        }
        return new SourceEntry(name, model, traffic, count, emission);
    }

    private static List<String> keys(Stream<Installed<Source>> models) {
        Stream<String> own = models.flatMap(model -> model.description().parameters().stream())
                .map(Parameter::name);
        return Stream.concat(COMMON_KEYS.stream(), own).distinct().toList();
    }

    private Traffic traffic(String name, Field field, Installed<Source> model, ParameterReader reader) {
        Map<String, Node.Entry> given = new HashMap<>(field.entries());
        given.remove("count");
        WorkUnit unit = reader.unit();
        Made last = lastMade.get(name);
        if (last != null && last.unit().equals(unit) && last.parameters().equals(given)) {
            return last.traffic();
        }
        Parameters parameters = reader.read(field, model.description().parameters());
        Traffic traffic = field.check(() -> create(name, model, parameters));
        lastMade.put(name, new Made(given, unit, traffic));
        return traffic;
    }

    private static Traffic create(String name, Installed<Source> model, Parameters parameters) {
        try {
            return Objects.requireNonNull(model.service().create(parameters), "it returned no traffic");
        } catch (IllegalArgumentException | BadInputException badInput) {
            throw badInput;
        } catch (Exception | Error failure) {
            throw new SourceFailedException(
                    "the source " + Names.quote(name) + " failed in " + model.bundle() + " " + model.version() + ": "
                            + failure,
                    failure);
        }
    }
}
