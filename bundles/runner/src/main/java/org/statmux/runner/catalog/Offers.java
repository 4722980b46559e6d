package org.statmux.runner.catalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.QueueSolver;
import org.statmux.api.Source;

/**
 * The services on offer, from which a catalog takes one for each name. A user's service wins over a shipped one, so
 * that no later release can take a name from a plug-in. Otherwise the one offered first wins.
 */
public final class Offers {
    private final List<Installed<Source>> sources = new ArrayList<>();
    private final List<Installed<ArrivalProcess<?>>> processes = new ArrayList<>();
    private final List<Installed<QueueSolver<?>>> solvers = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    /** Offers a source, process or solver. One that cannot describe itself is left out, with a warning. */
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
        } catch (RuntimeException | LinkageError failure) {
            failures.add(service.getClass().getName() + " of " + bundle + " is left out, as it cannot describe itself: "
                    + failure);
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
        return new Catalog(servingSources, servingProcesses, servingSolvers, warnings);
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
