package org.statmux.runner.catalog;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.QueueSolver;
import org.statmux.api.Services;
import org.statmux.api.Source;
import org.statmux.api.input.Parameters;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.queue.Metric;
import org.statmux.api.trace.Fitter;
import org.statmux.api.trace.TraceFormat;
import org.statmux.api.trace.TraceReader;

/**
 * The services at one moment, each kind in order of priority and then of name.
 *
 * @param sources the sources
 * @param processes the processes
 * @param solvers the solvers
 * @param networkSolvers the solvers for networks
 * @param formats the formats of traces
 * @param fitters the fitters
 * @param warnings which services are left out, and why
 */
public record Catalog(
        List<Installed<Source>> sources,
        List<Installed<ArrivalProcess<?>>> processes,
        List<Installed<QueueSolver<?>>> solvers,
        List<Installed<NetworkSolver>> networkSolvers,
        List<Installed<TraceFormat>> formats,
        List<Installed<Fitter>> fitters,
        List<String> warnings) {
    private static final String NETWORK = "network/";

    public Catalog {
        sources = ordered(sources);
        processes = ordered(processes);
        solvers = ordered(solvers);
        networkSolvers = ordered(networkSolvers);
        formats = ordered(formats);
        fitters = ordered(fitters);
        warnings = List.copyOf(warnings);
    }

    /** Returns a catalog of services that are plain objects, for use without a framework. */
    public static Catalog of(Object... services) {
        Offers offers = new Offers();
        for (Object service : services) {
            offers.add(service, service.getClass().getPackageName(), "0.0.0", false);
        }
        return offers.catalog();
    }

    /**
     * Returns the pair of that name, or the first that has a half of that name. Where a process and a solver share
     * the name, it means the user's, or else the process.
     */
    public Optional<Method.Paired> pair(String name) {
        List<Method.Paired> methods = pairs();
        Optional<Method.Paired> byProcess = methods.stream()
                .filter(method ->
                        method.name().equals(name) || method.process().name().equals(name))
                .findFirst();
        return methods.stream()
                .filter(method -> method.solver().name().equals(name))
                .filter(method -> byProcess.stream()
                        .allMatch(rival ->
                                rival.process().isShipped() && !method.solver().isShipped()))
                .findFirst()
                .or(() -> byProcess);
    }

    /** Returns the method that a name stands for, on a network or on a plain link. It may be one that will decline. */
    public Optional<Method> method(String name, boolean isNetwork) {
        Optional<Method.Paired> pair = pair(name);
        String full = pair.map(Method::name).orElse(name.contains("/") ? name : NETWORK + name);
        return networkMethods().stream()
                .filter(method -> pair.isEmpty()
                        ? full.equals(NETWORK + method.solver().name())
                        : isNetwork && full.equals(method.name()))
                .findFirst()
                .or(() -> pair);
    }

    /** Returns the reader of traces in these formats. */
    public TraceReader traceReader() {
        return new TraceReader(
                Services.of(formats.stream().map(Installed::service).toArray()));
    }

    /** Returns every process paired with every solver that accepts its model, with default options. */
    public List<Method.Paired> pairs() {
        return processes.stream()
                .flatMap(process -> solvers.stream()
                        .filter(solver -> solver.service()
                                .accepts()
                                .isAssignableFrom(process.service().produces()))
                        .map(solver -> new Method.Paired(process, solver, Parameters.NONE, Parameters.NONE, "")))
                .toList();
    }

    /** Returns a method for each solver of networks. */
    public List<Method> networkMethods() {
        List<Method.Paired> pairs = pairs();
        return networkSolvers.stream()
                .<Method>map(solver -> new Method.ForNetworks(
                        pairs.stream()
                                .filter(pair -> pair.solver().name().equals(solver.name()))
                                // Statmux's own solver must not answer under the name of a plug-in's.
                                .filter(pair -> pair.solver().isShipped() || !solver.isShipped())
                                .map(Method::name)
                                .findFirst()
                                .orElse(NETWORK + solver.name()),
                        solver,
                        Parameters.NONE,
                        "",
                        pairs))
                .toList();
    }

    /** Returns every method once by its name: the pairs, and those for networks that have names of their own. */
    public List<Method> methods() {
        return Stream.concat(
                        pairs().stream(),
                        networkMethods().stream().filter(method -> method.name().startsWith(NETWORK)))
                .toList();
    }

    /** Returns the methods that {@code auto} and {@code all} consider. Without any for networks, the pairs say why not. */
    public List<Method> methods(boolean isNetwork) {
        return isNetwork && !networkSolvers.isEmpty() ? networkMethods() : List.copyOf(pairs());
    }

    /** Returns the standard metrics, and then those that solvers bring. */
    public List<Metric> metrics() {
        Map<String, Metric> byName = new LinkedHashMap<>();
        Stream<Metric> brought = Stream.concat(solvers.stream(), networkSolvers.stream())
                .map(Installed::description)
                .flatMap(solver -> Stream.concat(solver.metrics().stream(), solver.transientMetrics().stream()));
        // A solver built for 1.0 may have a jitter of its own, which keeps the name.
        Stream.of(Metric.STANDARD.stream(), brought, Metric.BY_CLASS.stream())
                .flatMap(metrics -> metrics)
                .forEach(metric -> byName.putIfAbsent(metric.name(), metric));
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
