package org.statmux.runner.resolve;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.traffic.Emission;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.scenario.Asked;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.MethodChoice;
import org.statmux.runner.scenario.QueueFault;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.spec.Law;
import org.statmux.runner.spec.LinkSpec;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.QueueSpec;
import org.statmux.runner.spec.ScenarioSpec;
import org.statmux.runner.spec.SourceSpec;
import org.statmux.runner.spec.Stated;
import org.statmux.runner.units.Units;

/** Resolves the scenarios of one job, which has one for each point of a sweep. */
public final class ScenarioResolver {
    private final Catalog catalog;
    private final Predicate<LinkSpec> needsCapacity;
    private final SourceResolver sources;
    private final Set<Path> files = ConcurrentHashMap.newKeySet();

    /** Prepares to resolve; where the capacity will be sought or is of no interest, any stands in for a missing one. */
    public ScenarioResolver(Catalog catalog, Predicate<LinkSpec> needsCapacity) {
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
        List<LinkSpec> linkSpecs = spec.links().value();
        Stated.requireLength(linkSpecs, LinkSpec.MAX_LINKS, spec.links().place());
        Units units = LinkResolver.units(linkSpecs, unsized);
        Values values = new Values(units.calling(Vocabulary.of(spec, units.work())));
        ParameterResolver parameters = new ParameterResolver(values, files::add);
        LinkResolver linkResolver = new LinkResolver(values, linkSpecs);
        List<LinkEntry> stated = linkResolver.stated();
        List<SourceEntry> entries = routed(spec, sources.resolve(spec.sources(), parameters));
        List<LinkEntry> links = linkResolver.carrying(stated, entries, needsCapacity);
        boolean isNetwork = Scenario.isNetwork(links, entries);
        if (isNetwork) {
            refuseWhatNetworksLack(spec, entries, values.units());
        }
        Distribution service = linkSpecs
                .get(0)
                .service()
                .map(law -> LawResolver.service(law, values))
                .orElse(new Deterministic(1));
        MethodResolver methodResolver = new MethodResolver(catalog, parameters);
        List<MethodChoice> methods = spec.methods().isEmpty()
                ? List.of(MethodChoice.Auto.DEFAULT)
                : spec.methods().stream()
                        .map(method -> methodResolver.resolve(method, isNetwork))
                        .toList();
        LinkEntry first = links.get(0);
        Asked asked = new QuestionResolver(values)
                .resolve(
                        spec.question(),
                        entries,
                        first.capacity(),
                        first.buffer().work(first.capacity()));
        Scenario scenario = new Scenario(spec.name(), values.units(), links, service, entries, methods, asked);
        return isNetwork && scenario.showsClasses() ? scenario.asking(asked.withClasses()) : scenario;
    }

    /** Refuses a scenario with a queue that cannot do its job, at the place where that is stated. */
    public static void refuseFaults(ScenarioSpec spec, Scenario scenario) {
        QueueFault.in(scenario).ifPresent(fault -> {
            LinkSpec link = spec.links().value().get(fault.queue().link());
            Optional<QueueSpec> queue =
                    link.queues().stream().skip(fault.queue().queue()).findFirst();
            Place place = fault.source().isPresent()
                    ? queue.flatMap(QueueSpec::buffer)
                            .or(link::buffer)
                            .orElseThrow()
                            .place()
                    : queue.orElseThrow().place();
            throw place.error(fault.problem());
        });
    }

    /** Returns the files that the scenarios so far have named. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    private static List<SourceEntry> routed(ScenarioSpec spec, List<SourceEntry> entries) {
        List<SourceSpec> stated = spec.sources().value();
        RouteResolver routes = new RouteResolver(spec.links().value(), stated);
        return IntStream.range(0, entries.size())
                .mapToObj(i -> entries.get(i).withRoute(routes.route(i, stated.get(i), entries.get(i))))
                .toList();
    }

    private static void refuseWhatNetworksLack(ScenarioSpec spec, List<SourceEntry> entries, Units units) {
        for (LinkSpec link : spec.links().value()) {
            link.service()
                    .filter(law -> law.family() != Law.Family.DETERMINISTIC)
                    .ifPresent(law -> {
                        throw law.parameters()
                                .place()
                                .error(
                                        "does not go with packets, queues or paths, where a packet's size sets its service time; give 'packet' a distribution");
                    });
        }
        for (int i = 0; i < entries.size(); i++) {
            SourceEntry source = entries.get(i);
            Optional<Stated<Emission>> emission = spec.sources().value().get(i).emission();
            if (source.emission().equals(Optional.of(Emission.SLOTTED))) {
                throw emission.orElseThrow().error("packets, queues and paths have no slots; choose even or poisson");
            }
            if (source.emitsCells() && !units.work().isCell()) {
                throw emission.orElseThrow()
                        .error("spaces packets, so the source needs their size, as in packet: 1500 B");
            }
        }
    }
}
