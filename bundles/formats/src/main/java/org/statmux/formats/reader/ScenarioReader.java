package org.statmux.formats.reader;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Dimension;
import org.statmux.formats.document.Field;
import org.statmux.formats.document.Node;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.Asked;
import org.statmux.runner.scenario.MethodChoice;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.units.Unit;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.Names;

/** Reads the documents of one command: the scenario, with the overrides of each point of a sweep. */
public final class ScenarioReader {
    private static final int FORMAT = 1;
    private static final int MAX_METHODS = 100;
    private static final List<String> KEYS = List.of(
            "format",
            "name",
            "link",
            "sources",
            "methods",
            "metrics",
            "levels",
            "quantiles",
            "times",
            "initial",
            "per-class");
    private static final List<String> LINK_KEYS = List.of("capacity", "load", "buffer", "cell", "overhead", "service");
    private static final Set<String> INFINITE = Set.of("infinite", "infinity", "inf", ".inf", "\u221E");

    private final Catalog catalog;
    private final ScenarioText text;
    private final boolean needsCapacity;
    private final SourceReader sources;
    private final Set<Path> files = ConcurrentHashMap.newKeySet();

    /** Prepares to read; where the capacity will be sought or is of no interest, any stands in for a missing one. */
    public ScenarioReader(Catalog catalog, ScenarioText text, boolean needsCapacity) {
        this.needsCapacity = needsCapacity;
        this.catalog = catalog;
        this.text = text;
        this.sources = new SourceReader(catalog);
    }

    /**
     * Reads a document, in cells of no size if nothing in it needs bytes.
     *
     * @param unsized the unit of work if {@code link.cell} is not given
     * @throws WorkUnit.SizeUnknownException if it is {@link WorkUnit#CELL} and the document uses data units
     */
    public Scenario read(Node document, WorkUnit unsized) {
        Field root = new Field(document, "");
        if (!root.isMapping()) {
            throw root.error((root.isEmpty() ? "is empty" : "is no scenario")
                    + "; a scenario has the keys 'link' and 'sources'");
        }
        checkFormat(document);
        root.allowOnly(KEYS);
        Field link = needsCapacity
                        || root.find("link").filter(given -> !given.isEmpty()).isPresent()
                ? root.get("link", "the link's capacity and buffer")
                : new Field(new Node.Mapping(Map.of(), document.origin()), "link");
        link.allowOnly(LINK_KEYS);
        Values values = new Values(units(link, unsized));
        ParameterReader parameters = new ParameterReader(values, this::resolve);
        Optional<Double> stated = link.find("capacity").map(values::capacity);
        Amount buffer = link.find("buffer")
                .filter(field -> !INFINITE.contains(Names.key(field.text())))
                .map(values::amount)
                .orElse(Amount.ofWork(Double.POSITIVE_INFINITY));
        Distribution service = link.find("service")
                .map(field -> DistributionReader.service(field, values))
                .orElse(new Deterministic(1));
        List<SourceEntry> entries = sources.read(root.get("sources", "a list of the sources"), parameters);
        double capacity = capacity(link, stated, entries, values);
        MethodReader methodReader = new MethodReader(catalog, parameters);
        List<MethodChoice> methods = root.find("methods")
                .map(list ->
                        list.items(MAX_METHODS).stream().map(methodReader::read).toList())
                .orElse(List.of(MethodChoice.Auto.DEFAULT));
        Asked asked = new QuestionReader(catalog, values).read(root, entries, capacity, buffer.work(capacity));
        String name = root.find("name")
                .filter(field -> !field.isEmpty())
                .map(field -> Names.tidy(field.text()))
                .orElse(text.name());
        return new Scenario(name, values.units(), capacity, buffer, service, entries, methods, asked);
    }

    /** Returns the files that the documents read so far have named. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    private Path resolve(String name) {
        Path file = text.resolve(name);
        files.add(file);
        return file;
    }

    /** Refuses a document of another format. */
    public static void checkFormat(Node document) {
        new Field(document, "").find("format").ifPresent(field -> {
            long format = Values.whole(field, Parameter.Range.POSITIVE);
            if (format != FORMAT) {
                throw field.error("this statmux reads format " + FORMAT + "; format " + format + " needs a newer one");
            }
        });
    }

    private static Units units(Field link, WorkUnit unsized) {
        Optional<Field> overhead = link.find("overhead");
        if (link.find("cell").isEmpty()) {
            if (overhead.isPresent()) {
                throw overhead.get().error("is carried with each cell, so it needs link.cell");
            }
            return Units.of(unsized);
        }
        return new Units(
                WorkUnit.cellOf(bytes(link.get("cell", ""), Parameter.Range.POSITIVE)),
                overhead.map(field -> bytes(field, Parameter.Range.NOT_NEGATIVE))
                        .orElse(0.0));
    }

    private static double bytes(Field field, Parameter.Range range) {
        if (field.quantity().unit().amount() != Unit.Amount.BYTES
                && field.quantity().value() != 0) {
            throw field.error("needs a size in bits or bytes, such as 48 B");
        }
        return new Values(Units.of(WorkUnit.BYTE)).number(field, Dimension.WORK, range);
    }

    private double capacity(Field link, Optional<Double> stated, List<SourceEntry> entries, Values values) {
        Optional<Field> load = link.find("load");
        if (stated.isPresent() && load.isPresent()) {
            throw link.error("has both 'capacity' and 'load'; give one");
        }
        double mean = entries.stream()
                .mapToDouble(source -> source.count() * source.traffic().meanRate())
                .sum();
        if (stated.isEmpty() && (load.isEmpty() || mean == 0)) {
            if (needsCapacity) {
                throw load.map(field -> field.error(
                                "cannot set the capacity, as the sources offer no work; give link.capacity"))
                        .orElseGet(() -> link.error("needs 'capacity' or 'load'"));
            }
            return mean == 0 ? 1 : 2 * mean;
        }
        double capacity = stated.orElseGet(() -> mean / values.positive(load.orElseThrow(), Dimension.NUMBER));
        if (!(capacity > 0 && Double.isFinite(capacity) && Double.isFinite(mean / capacity))) {
            throw link.error("the capacity and the sources' rates are too far apart to compute with");
        }
        return capacity;
    }
}
