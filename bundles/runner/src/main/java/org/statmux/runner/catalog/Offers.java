package org.statmux.runner.catalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Description;
import org.statmux.api.QueueSolver;
import org.statmux.api.Services;
import org.statmux.api.Source;
import org.statmux.api.input.Parameter;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.trace.Fitter;
import org.statmux.api.trace.TraceFormat;

/**
 * The services on offer, from which a catalog takes one for each name. A user's service wins over a shipped one, so
 * that no later release can take a name from a plug-in. Otherwise the one offered first wins.
 */
public final class Offers {
    private final List<Installed<Source>> sources = new ArrayList<>();
    private final List<Installed<ArrivalProcess<?>>> processes = new ArrayList<>();
    private final List<Installed<QueueSolver<?>>> solvers = new ArrayList<>();
    private final List<Installed<NetworkSolver>> networkSolvers = new ArrayList<>();
    private final List<Installed<TraceFormat>> formats = new ArrayList<>();
    private final List<Installed<Fitter>> fitters = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    /** Offers a service of any kind. One that cannot describe itself is left out, with a warning. */
    public void add(Object service, String bundle, String version, boolean isShipped) {
        try {
            if (service instanceof Source source) {
                sources.add(new Installed<>(source, source.description(), bundle, version, isShipped));
            }
            if (service instanceof ArrivalProcess<?> process) {
                Objects.requireNonNull(process.produces(), "no model type");
                processes.add(new Installed<>(process, process.description(), bundle, version, isShipped));
            }
            if (service instanceof QueueSolver<?> solver) {
                Objects.requireNonNull(solver.accepts(), "no model type");
                solvers.add(new Installed<>(solver, solver.description(), bundle, version, isShipped));
            }
            if (service instanceof NetworkSolver solver) {
                networkSolvers.add(new Installed<>(solver, solver.description(), bundle, version, isShipped));
            }
            if (service instanceof TraceFormat format) {
                formats.add(new Installed<>(
                        format, unreserved(format.description(), List.of()), bundle, version, isShipped));
            }
            if (service instanceof Fitter fitter) {
                fitters.add(new Installed<>(
                        fitter, unreserved(fitter.description(), List.of(Fitter.BIN)), bundle, version, isShipped));
            }
        } catch (RuntimeException | LinkageError failure) {
            failures.add(leftOut(service, bundle, failure));
        }
    }

    /** Returns the winners, with a warning for each service that lost its name. */
    public Catalog catalog() {
        List<String> warnings = new ArrayList<>(failures);
        List<Installed<Source>> servingSources = winners("source", sources, warnings);
        List<Installed<ArrivalProcess<?>>> servingProcesses = winners("process", processes, warnings);
        List<Installed<QueueSolver<?>>> servingSolvers = winners("solver", solvers, warnings);
        for (Installed<?> process : servingProcesses) {
            for (Installed<?> solver : servingSolvers) {
                if (process.name().equals(solver.name()) && process.isShipped() != solver.isShipped()) {
                    warnings.add("the process '" + process.name() + "' of " + origin(process) + " and the solver of "
                            + origin(solver) + " have one name; given alone, it means the "
                            + (solver.isShipped() ? "process" : "solver"));
                }
            }
        }
        List<Installed<NetworkSolver>> servingNetworks = winners("network solver", networkSolvers, warnings);
        List<Installed<TraceFormat>> servingFormats = winners("format", formats, warnings);
        List<Installed<Fitter>> servingFitters = winners("fitter", fitters, warnings);
        List<Object> others = new ArrayList<>();
        for (List<? extends Installed<?>> kind :
                List.of(servingProcesses, servingSolvers, servingNetworks, servingFormats, servingFitters)) {
            for (Installed<?> installed : kind) {
                others.add(installed.service());
            }
        }
        return new Catalog(
                using(Services.of(others.toArray()), servingSources, warnings),
                servingProcesses,
                servingSolvers,
                servingNetworks,
                servingFormats,
                servingFitters,
                warnings);
    }

    /** Gives each source the other services of its catalog, so that a run sees no later ones through it. */
    private static List<Installed<Source>> using(
            Services others, List<Installed<Source>> sources, List<String> warnings) {
        List<Installed<Source>> serving = new ArrayList<>();
        for (Installed<Source> offer : sources) {
            try {
                Source source = offer.service().using(others);
                serving.add(new Installed<>(
                        source, source.description(), offer.bundle(), offer.version(), offer.isShipped()));
            } catch (RuntimeException | LinkageError failure) {
                warnings.add(leftOut(offer.service(), offer.bundle(), failure));
            }
        }
        return serving;
    }

    /** The options of formats and fitters become keys and flags beside those that are there already. */
    private static Description unreserved(Description description, List<Parameter<?>> shared) {
        for (Parameter<?> option : description.parameters()) {
            if (TraceFormat.RESERVED.contains(option.name()) && !shared.contains(option)) {
                throw new IllegalArgumentException("the name of its option '" + option.name() + "' is reserved");
            }
        }
        return description;
    }

    private static String leftOut(Object service, String bundle, Throwable failure) {
        return service.getClass().getName() + " of " + bundle + " is left out, as it cannot describe itself: "
                + failure;
    }

    private static <S> List<Installed<S>> winners(String kind, List<Installed<S>> offers, List<String> warnings) {
        Map<String, Installed<S>> byName = new LinkedHashMap<>();
        for (Installed<S> offer : offers.stream()
                .sorted(Comparator.comparing(Installed::isShipped))
                .toList()) {
            Installed<S> winner = byName.putIfAbsent(offer.name(), offer);
            if (winner != null) {
                warnings.add("the " + kind + " '" + offer.name() + "' of " + origin(winner) + " hides that of "
                        + origin(offer) + "; rename one to use both");
            }
        }
        return List.copyOf(byName.values());
    }

    private static String origin(Installed<?> service) {
        return (service.isShipped() ? "statmux's own " : "the plug-in ") + service.bundle() + " " + service.version();
    }
}
