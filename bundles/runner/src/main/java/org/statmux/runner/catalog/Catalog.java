package org.statmux.runner.catalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.QueueSolver;
import org.statmux.api.Source;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Metric;

/** The services at one moment, each kind in order of priority and then of name. */
public record Catalog(
        List<Installed<Source>> sources,
        List<Installed<ArrivalProcess<?>>> processes,
        List<Installed<QueueSolver<?>>> solvers) {
    public Catalog {
        sources = ordered(sources);
        processes = ordered(processes);
        solvers = ordered(solvers);
    }

    /** Returns a catalog of plain objects, for use without a framework. Each is a source, a process or a solver. */
    public static Catalog of(Object... services) {
        List<Installed<Source>> sources = new ArrayList<>();
        List<Installed<ArrivalProcess<?>>> processes = new ArrayList<>();
        List<Installed<QueueSolver<?>>> solvers = new ArrayList<>();
        for (Object service : services) {
            String bundle = service.getClass().getPackageName();
            if (service instanceof Source source) {
                sources.add(new Installed<>(source, source.description(), bundle, "0.0.0"));
            } else if (service instanceof ArrivalProcess<?> process) {
                processes.add(new Installed<>(process, process.description(), bundle, "0.0.0"));
            } else {
                QueueSolver<?> solver = (QueueSolver<?>) service;
                solvers.add(new Installed<>(solver, solver.description(), bundle, "0.0.0"));
            }
        }
        return new Catalog(sources, processes, solvers);
    }

    /** Returns every process paired with every solver that accepts its model, with default options. */
    public List<Method> methods() {
        return processes.stream()
                .flatMap(process -> solvers.stream()
                        .filter(solver -> solver.service()
                                .accepts()
                                .isAssignableFrom(process.service().produces()))
                        .map(solver -> new Method(process, solver, Parameters.NONE, Parameters.NONE, "")))
                .toList();
    }

    /** Returns the standard metrics, and then those that solvers bring. */
    public List<Metric> metrics() {
        Map<String, Metric> byName = new LinkedHashMap<>();
        Stream<Metric> brought = solvers.stream()
                .map(Installed::description)
                .flatMap(solver -> Stream.concat(solver.metrics().stream(), solver.transientMetrics().stream()));
        Stream.concat(Metric.STANDARD.stream(), brought).forEach(metric -> byName.putIfAbsent(metric.name(), metric));
        return List.copyOf(byName.values());
    }

    private static <S> List<Installed<S>> ordered(List<Installed<S>> services) {
        return services.stream()
                .sorted(Comparator.<Installed<S>>comparingInt(
                                service -> service.description().priority())
                        .reversed()
                        .thenComparing(Installed::name))
                .toList();
    }
}
