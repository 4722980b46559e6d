package org.statmux.runner.registry;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.Description;
import org.statmux.api.QueueSolver;
import org.statmux.api.Source;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Catalogs;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.text.SafeText;

/** Takes catalogs from the service registry. Among services of one name, that of the highest bundle version serves. */
@Component
public final class RegistryCatalogs implements Catalogs {
    private record Offer<S>(Installed<S> installed, Bundle bundle) {}

    @Reference
    private volatile List<Source> sources = List.of();

    @Reference(service = ArrivalProcess.class)
    private volatile List<ArrivalProcess<?>> processes = List.of();

    @Reference(service = QueueSolver.class)
    private volatile List<QueueSolver<?>> solvers = List.of();

    @Override
    public Catalog current() {
        return new Catalog(
                newest(sources, Source::description),
                newest(processes, process -> typed(process.produces(), process.description())),
                newest(solvers, solver -> typed(solver.accepts(), solver.description())));
    }

    /** Asks for the model's type here, so that a service that cannot name one is left out before any pairing. */
    private static Description typed(Class<?> model, Description description) {
        Objects.requireNonNull(model, "no model type");
        return description;
    }

    private static <S> List<Installed<S>> newest(List<S> services, Function<S, Description> describe) {
        Comparator<Offer<S>> seniority = Comparator.<Offer<S>, org.osgi.framework.Version>comparing(
                        offer -> offer.bundle().getVersion())
                .thenComparingLong(offer -> offer.bundle().getBundleId());
        Map<String, Offer<S>> byName = new HashMap<>();
        for (S service : services) {
            Bundle bundle = Objects.requireNonNull(FrameworkUtil.getBundle(service.getClass()));
            try {
                Installed<S> installed = new Installed<>(
                        service,
                        describe.apply(service),
                        bundle.getSymbolicName(),
                        bundle.getVersion().toString());
                byName.merge(
                        installed.name(),
                        new Offer<>(installed, bundle),
                        (a, b) -> seniority.compare(a, b) >= 0 ? a : b);
            } catch (RuntimeException | LinkageError failure) {
                System.err.println(
                        SafeText.forTerminal("statmux: " + service.getClass().getName() + " of "
                                + bundle.getSymbolicName() + " is left out, as it cannot describe itself: " + failure));
            }
        }
        return byName.values().stream().map(Offer::installed).toList();
    }
}
