package org.statmux.runner.resolve;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Dimension;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.Asked;
import org.statmux.runner.scenario.MethodChoice;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.spec.LinkSpec;
import org.statmux.runner.spec.ScenarioSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.units.Quantity;
import org.statmux.runner.units.Unit;
import org.statmux.runner.units.Units;

/** Resolves the scenarios of one job, which has one for each point of a sweep. */
public final class ScenarioResolver {
    private final Catalog catalog;
    private final boolean needsCapacity;
    private final SourceResolver sources;
    private final Set<Path> files = ConcurrentHashMap.newKeySet();

    /** Prepares to resolve; where the capacity will be sought or is of no interest, any stands in for a missing one. */
    public ScenarioResolver(Catalog catalog, boolean needsCapacity) {
        this.catalog = catalog;
        this.needsCapacity = needsCapacity;
        this.sources = new SourceResolver(catalog);
    }

    /** Runs a step in cells of no size, and in bytes if it meets data units. */
    public static <T> T inEitherUnit(Function<WorkUnit, T> step) {
        try {
            return step.apply(WorkUnit.CELL);
        } catch (WorkUnit.SizeUnknownException needsBytes) {
            return step.apply(WorkUnit.BYTE);
        }
    }

    /**
     * Returns the scenario in the base units.
     *
     * @param unsized the unit of work if the link has no cell
     * @throws BadInputException if it is wrong
     * @throws SourceFailedException if a source's plug-in threw
     * @throws WorkUnit.SizeUnknownException if the unit is {@link WorkUnit#CELL} and the scenario uses data units
     */
    public Scenario resolve(ScenarioSpec spec, WorkUnit unsized) {
        LinkSpec link = spec.link();
        Values values = new Values(units(link, unsized));
        ParameterResolver parameters = new ParameterResolver(values, files::add);
        Optional<Double> stated = link.capacity().map(values::capacity);
        Amount buffer = link.buffer().map(values::amount).orElse(Amount.ofWork(Double.POSITIVE_INFINITY));
        Distribution service =
                link.service().map(law -> LawResolver.service(law, values)).orElse(new Deterministic(1));
        List<SourceEntry> entries = sources.resolve(spec.sources(), parameters);
        double capacity = capacity(link, stated, entries, values);
        List<MethodChoice> methods = spec.methods().isEmpty()
                ? List.of(MethodChoice.Auto.DEFAULT)
                : spec.methods().stream()
                        .map(new MethodResolver(catalog, parameters)::resolve)
                        .toList();
        Asked asked = new QuestionResolver(values).resolve(spec.question(), entries, capacity, buffer.work(capacity));
        return new Scenario(spec.name(), values.units(), capacity, buffer, service, entries, methods, asked);
    }

    /** Returns the files that the scenarios so far have named. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    private static Units units(LinkSpec link, WorkUnit unsized) {
        if (link.cell().isEmpty()) {
            if (link.overhead().isPresent()) {
                throw link.overhead().get().error("is carried with each cell, so it needs link.cell");
            }
            return Units.of(unsized);
        }
        return new Units(
                WorkUnit.cellOf(bytes(link.cell().get(), Parameter.Range.POSITIVE)),
                link.overhead()
                        .map(size -> bytes(size, Parameter.Range.NOT_NEGATIVE))
                        .orElse(0.0));
    }

    private static double bytes(Stated<Quantity> size, Parameter.Range range) {
        if (size.value().unit().amount() != Unit.Amount.BYTES && size.value().value() != 0) {
            throw size.error("needs a size in bits or bytes, such as 48 B");
        }
        return new Values(Units.of(WorkUnit.BYTE)).number(size, Dimension.WORK, range);
    }

    private double capacity(LinkSpec link, Optional<Double> stated, List<SourceEntry> entries, Values values) {
        Optional<Stated<Quantity>> load = link.load();
        if (stated.isPresent() && load.isPresent()) {
            throw link.place().error("has both 'capacity' and 'load'; give one");
        }
        double mean = entries.stream()
                .mapToDouble(source -> source.count() * source.traffic().meanRate())
                .sum();
        if (stated.isEmpty() && (load.isEmpty() || mean == 0)) {
            if (needsCapacity) {
                throw load.map(given -> given.error(
                                "cannot set the capacity, as the sources offer no work; give link.capacity"))
                        .orElseGet(() -> link.place().error("needs 'capacity' or 'load'"));
            }
            return mean == 0 ? 1 : 2 * mean;
        }
        double capacity = stated.orElseGet(() -> mean / values.positive(load.orElseThrow(), Dimension.NUMBER));
        if (!(capacity > 0 && Double.isFinite(capacity) && Double.isFinite(mean / capacity))) {
            throw link.place().error("the capacity and the sources' rates are too far apart to compute with");
        }
        return capacity;
    }
}
