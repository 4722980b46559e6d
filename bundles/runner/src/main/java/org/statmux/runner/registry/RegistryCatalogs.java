package org.statmux.runner.registry;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.condition.Condition;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.QueueSolver;
import org.statmux.api.Source;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.trace.Fitter;
import org.statmux.api.trace.TraceFormat;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Catalogs;
import org.statmux.runner.catalog.Offers;
import org.statmux.runner.words.SafeText;

/** Takes catalogs from the service registry, and prints each of their warnings when it first appears. */
@Component
public final class RegistryCatalogs implements Catalogs {
    /** Decides between two plug-ins that have a service of one name: the higher version, then the later loaded. */
    private static final Comparator<Bundle> SENIORITY = Comparator.comparing(Bundle::getVersion)
            .thenComparingLong(Bundle::getBundleId)
            .reversed();

    private final Collection<?> shippedNames;
    private final AtomicReference<List<String>> warned = new AtomicReference<>(List.of());

    @Reference
    private volatile List<Source> sources = List.of();

    @Reference(service = ArrivalProcess.class)
    private volatile List<ArrivalProcess<?>> processes = List.of();

    @Reference(service = QueueSolver.class)
    private volatile List<QueueSolver<?>> solvers = List.of();

    @Reference
    private volatile List<NetworkSolver> networkSolvers = List.of();

    @Reference
    private volatile List<TraceFormat> formats = List.of();

    @Reference
    private volatile List<Fitter> fitters = List.of();

    @Activate
    public RegistryCatalogs(
            @Reference(target = "(osgi.condition.id=statmux.started)") ServiceReference<Condition> started) {
        this.shippedNames = (Collection<?>) started.getProperty("statmux.shipped");
    }

    @Override
    public Catalog current() {
        // One object may be registered as several kinds of service.
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Offers offers = new Offers();
        List.of(sources, processes, solvers, networkSolvers, formats, fitters).stream()
                .<Object>flatMap(List::stream)
                .filter(seen::add)
                .sorted(Comparator.comparing(RegistryCatalogs::bundleOf, SENIORITY))
                .forEachOrdered(service -> {
                    Bundle bundle = bundleOf(service);
                    String name = bundle.getSymbolicName();
                    offers.add(service, name, bundle.getVersion().toString(), shippedNames.contains(name));
                });
        Catalog catalog = offers.catalog();
        List<String> known = warned.getAndSet(catalog.warnings());
        catalog.warnings().stream()
                .filter(warning -> !known.contains(warning))
                .forEach(warning -> System.err.println(SafeText.forTerminal("statmux: " + warning)));
        return catalog;
    }

    private static Bundle bundleOf(Object service) {
        return Objects.requireNonNull(FrameworkUtil.getBundle(service.getClass()));
    }
}
