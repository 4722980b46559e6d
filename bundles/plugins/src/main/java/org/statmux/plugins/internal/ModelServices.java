package org.statmux.plugins.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleRevision;
import org.statmux.api.ArrivalProcess;
import org.statmux.api.QueueSolver;
import org.statmux.api.Source;
import org.statmux.api.network.NetworkSolver;
import org.statmux.api.trace.Fitter;
import org.statmux.api.trace.TraceFormat;
import org.statmux.plugins.Inventory;

/** Finds a bundle's services of the API's kinds. */
final class ModelServices {
    private static final Set<String> TYPES = Set.of(
            Source.class.getName(),
            ArrivalProcess.class.getName(),
            QueueSolver.class.getName(),
            NetworkSolver.class.getName(),
            TraceFormat.class.getName(),
            Fitter.class.getName());

    private ModelServices() {}

    /** Returns whether the bundle's manifest announces any, as bnd does for components. */
    static boolean areDeclaredBy(Bundle bundle) {
        return bundle.adapt(BundleRevision.class).getDeclaredCapabilities("osgi.service").stream()
                .anyMatch(service -> service.getAttributes().get(Constants.OBJECTCLASS) instanceof List<?> types
                        && types.stream().anyMatch(TYPES::contains));
    }

    /** Returns those registered now. It creates them and asks for their descriptions, so it runs the bundle's code. */
    static List<Inventory.Service> of(Bundle bundle, BundleContext context) {
        List<Inventory.Service> services = new ArrayList<>();
        for (ServiceReference<?> reference :
                Objects.requireNonNullElse(bundle.getRegisteredServices(), new ServiceReference<?>[0])) {
            if (Arrays.stream((String[]) reference.getProperty(Constants.OBJECTCLASS))
                    .anyMatch(TYPES::contains)) {
                try {
                    describe(context.getService(reference), services);
                } finally {
                    context.ungetService(reference);
                }
            }
        }
        services.sort(Comparator.comparing(Inventory.Service::kind).thenComparing(Inventory.Service::name));
        return services;
    }

    private static void describe(@Nullable Object service, List<Inventory.Service> services) {
        if (service == null) {
            throw new IllegalStateException("a service could not be created");
        }
        if (service instanceof Source source) {
            services.add(new Inventory.Service("source", source.description().name()));
        }
        if (service instanceof ArrivalProcess<?> process) {
            Objects.requireNonNull(process.produces(), "produces() returns null");
            services.add(new Inventory.Service("process", process.description().name()));
        }
        if (service instanceof QueueSolver<?> solver) {
            Objects.requireNonNull(solver.accepts(), "accepts() returns null");
            services.add(new Inventory.Service("solver", solver.description().name()));
        }
        if (service instanceof NetworkSolver solver) {
            services.add(
                    new Inventory.Service("network-solver", solver.description().name()));
        }
        if (service instanceof TraceFormat format) {
            services.add(new Inventory.Service("format", format.description().name()));
        }
        if (service instanceof Fitter fitter) {
            services.add(new Inventory.Service("fitter", fitter.description().name()));
        }
    }
}
