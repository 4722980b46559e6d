package org.statmux.plugins.internal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Collection;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** Starts, checks and stops bundles. Their code may throw or hang, so it runs on another thread, against the clock. */
record Trial(BundleContext context, ServiceComponentRuntime components) {
    private static final int SECONDS = 10;
    private static final String ASK_THE_AUTHOR =
            "Its author must mend this; STATMUX_OPTS=\"-Dds.log.enabled=true -Dfelix.log.level=2\" shows more.";

    void start(Bundle bundle) throws Fault {
        bounded(() -> {
            bundle.start(Bundle.START_TRANSIENT);
            return bundle;
        });
    }

    /** Checks that a started bundle offers something, and that all of it works. */
    void check(Bundle bundle) throws Fault {
        Collection<ComponentDescriptionDTO> declared = components.getComponentDescriptionDTOs(bundle);
        try {
            bounded(() -> ModelServices.of(bundle, context));
        } catch (Fault fault) {
            // A component that could not be created knows the cause better.
            checkComponents(bundle, declared);
            throw fault;
        }
        checkComponents(bundle, declared);
        boolean isLibrary = bundle.getHeaders("").get(Constants.EXPORT_PACKAGE) != null;
        boolean hasActivator = bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATOR) != null;
        if (declared.isEmpty() && !isLibrary && !hasActivator) {
            throw Fault.of(
                    "It offers no service and exports no package.",
                    "Put @Component on the class that implements Source, ArrivalProcess, QueueSolver, TraceFormat or Fitter.");
        }
    }

    private void checkComponents(Bundle bundle, Collection<ComponentDescriptionDTO> declared) throws Fault {
        boolean hasServices = bundle.getRegisteredServices() != null;
        for (ComponentDescriptionDTO component : declared) {
            bounded(() -> bundle.loadClass(component.implementationClass));
            for (ComponentConfigurationDTO state : components.getComponentConfigurationDTOs(component)) {
                if (state.failure != null) {
                    throw Fault.of(
                            "Its component " + component.name + " failed to start: " + rootCause(state.failure) + ".",
                            ASK_THE_AUTHOR);
                }
                if (!hasServices && state.state == ComponentConfigurationDTO.UNSATISFIED_REFERENCE) {
                    throw Fault.lacking(
                            "Its component " + component.name + " needs the service " + awaited(state)
                                    + ", which nothing offers.",
                            "Put the plug-in that offers it in the same folder.");
                }
            }
        }
    }

    /** Stops a bundle. The framework withdraws its services even if the bundle's own code fails. */
    void stop(Bundle bundle) {
        try {
            bounded(() -> {
                bundle.stop(Bundle.STOP_TRANSIENT);
                return bundle;
            });
        } catch (Fault fault) {
            System.err.println("statmux: " + bundle.getSymbolicName() + " did not stop cleanly.");
        }
    }

    static String rootCause(Throwable thrown) {
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return rootCause(trace.toString());
    }

    /** Returns the innermost exception of a stack trace, without its package. */
    private static String rootCause(String trace) {
        String cause = trace.lines()
                .filter(line -> line.startsWith("Caused by: "))
                .reduce((outer, inner) -> inner)
                .orElse(trace.lines().findFirst().orElse(""));
        return cause.replaceFirst("^(Caused by: )?(\\w+\\.)*", "").replaceFirst("\\.$", "");
    }

    private static String awaited(ComponentConfigurationDTO state) {
        return Arrays.stream(state.description.references)
                .filter(wanted -> Arrays.stream(state.unsatisfiedReferences).anyMatch(r -> r.name.equals(wanted.name)))
                .map(wanted -> wanted.interfaceName)
                .collect(Collectors.joining(" and "));
    }

    private static void bounded(Callable<?> step) throws Fault {
        FutureTask<?> task = new FutureTask<>(step);
        Thread thread = new Thread(task, "plug-in trial");
        thread.setDaemon(true);
        thread.start();
        try {
            task.get(SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw Fault.of("It failed to start: " + rootCause(e) + ".", ASK_THE_AUTHOR);
        } catch (TimeoutException e) {
            task.cancel(true);
            throw Fault.of("It did not start within " + SECONDS + " seconds.", ASK_THE_AUTHOR);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Fault.of("Its start was interrupted.", "Run the command again.");
        }
    }
}
