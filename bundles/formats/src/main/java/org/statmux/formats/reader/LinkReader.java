package org.statmux.formats.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.statmux.formats.document.Field;
import org.statmux.runner.spec.LinkSpec;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.QueueSpec;
import org.statmux.runner.spec.SourceSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.words.Names;

/** Reads {@code link} or {@code links}, with their queues. */
final class LinkReader {
    private static final List<String> KEYS =
            List.of("capacity", "load", "buffer", "cell", "overhead", "latency", "service", "queues");
    private static final List<String> QUEUE_KEYS = List.of("name", "sources", "priority", "weight", "buffer");
    private static final Set<String> INFINITE = Set.of("infinite", "infinity", "inf", ".inf", "\u221E");

    private LinkReader() {}

    /** Reads the links of a document; it may have none unless one is needed. */
    static Stated<List<LinkSpec>> read(Field root, boolean isNeeded) {
        Optional<Field> several = root.find("links");
        if (several.isPresent()) {
            if (root.find("link").isPresent()) {
                throw root.place("link")
                        .error(
                                "does not go with 'links'; use one of them, and change one of several links by its name, as in links.NAME.capacity");
            }
            return several.get()
                    .place()
                    .states(entries(
                            several.get(),
                            LinkSpec.MAX_LINKS,
                            "{name: core, capacity: 1 Gb/s}",
                            Stream.concat(Stream.of("name"), KEYS.stream()).toList(),
                            (name, link) -> link(Optional.of(name), link)));
        }
        Field link =
                isNeeded || root.find("link").filter(given -> !given.isEmpty()).isPresent()
                        ? root.get("link", "the link's capacity and buffer")
                        : Field.ofEntries(Map.of(), root.place().below("link"));
        link.allowOnly(KEYS);
        return link.place().states(List.of(link(Optional.empty(), link)));
    }

    /** Reads a list of names; a single one is a list of one. */
    static List<Stated<String>> names(Field list, int limit) {
        return list.items(limit).stream()
                .map(item -> new Place(item.place().origin(), list.path()).states(Names.tidy(item.text())))
                .toList();
    }

    private static LinkSpec link(Optional<Stated<String>> name, Field link) {
        return new LinkSpec(
                name,
                link.find("capacity").map(Field::quantity),
                link.find("load").map(Field::quantity),
                finiteBuffer(link),
                link.find("cell").map(Field::quantity),
                link.find("overhead").map(Field::quantity),
                link.find("latency").map(Field::quantity),
                link.find("service").map(ParameterReader::service),
                link.find("queues")
                        .map(list -> entries(
                                list,
                                LinkSpec.MAX_QUEUES,
                                "{name: realtime, sources: [voice], priority: 1}",
                                QUEUE_KEYS,
                                LinkReader::queue))
                        .orElse(List.of()),
                link.place());
    }

    private static QueueSpec queue(Stated<String> name, Field queue) {
        return new QueueSpec(
                name,
                queue.find("sources")
                        .map(list -> names(list, SourceSpec.MAX_SOURCES))
                        .orElse(List.of()),
                queue.find("priority").map(Field::quantity),
                queue.find("weight").map(Field::quantity),
                finiteBuffer(queue),
                queue.find("buffer").isPresent() && finiteBuffer(queue).isEmpty(),
                queue.place());
    }

    private static Optional<Stated<Quantity>> finiteBuffer(Field owner) {
        return owner.find("buffer")
                .filter(field -> !INFINITE.contains(Names.key(field.text())))
                .map(Field::quantity);
    }

    /** Reads a list of named entries, each under the path that {@code --set} takes for it. */
    private static <T> List<T> entries(
            Field list, int limit, String example, List<String> keys, BiFunction<Stated<String>, Field, T> read) {
        List<T> entries = new ArrayList<>();
        for (Field item : list.items(limit)) {
            if (!item.isMapping() || (item.equals(list) && item.find("name").isEmpty())) {
                throw item.error("needs a list of named entries, as in - " + example);
            }
            if (item.find("name").isEmpty()) {
                item.allowOnly(keys);
            }
            Field name = item.get("name", "what results and options call it");
            Field named = new Field(
                    item.node(), list.place().below(Names.tidy(name.text())).key());
            named.allowOnly(keys);
            entries.add(read.apply(name.place().states(Names.tidy(name.text())), named));
        }
        return List.copyOf(entries);
    }
}
