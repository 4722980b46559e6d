package org.statmux.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.service.condition.Condition;

/**
 * An OSGi framework that runs a distribution's bundles, with a cache of its own that {@link #close} removes.
 *
 * <p>Bundles find the framework properties {@code statmux.version}, {@code statmux.home} and {@code statmux.plugins}
 * (the plug-in folders, one on each line). The condition {@code statmux.started} appears once the distribution's
 * bundles have started; its property {@code statmux.shipped} has their symbolic names, and {@code statmux.failed}
 * names the jars that could not start.
 */
final class Platform implements AutoCloseable {
    private static final long MILLISECONDS_TO_STOP = 5000;

    /** Jetty logs through slf4j, whose provider can be found only on the host's class path. */
    private static final String HOST_PACKAGES =
            "org.slf4j;org.slf4j.event;org.slf4j.helpers;org.slf4j.spi;version=2.0.17";

    private final Path home;
    private final Invocation invocation;
    private final BundleCache cache;
    private final Framework framework;
    private Map<Path, String> failures = Map.of();

    Platform(Path home, Invocation invocation) {
        this.home = home;
        this.invocation = invocation;
        this.cache = BundleCache.create();
        this.framework = new Felix(properties(home, invocation, cache.folder()));
    }

    /**
     * Starts the bundles. Declarative Services brings a bundle's components to their final state before the bundle's
     * start returns, and likewise those that wait for the condition, so there is nothing more to wait for.
     */
    void start() {
        try {
            framework.start();
        } catch (BundleException e) {
            throw LaunchException.failure("the framework could not start: " + e.getMessage());
        }
        failures = new ShippedBundles(context()).start(home.resolve("bundles"), invocation);
        Map<String, Object> started = Map.of(
                Condition.CONDITION_ID,
                "statmux.started",
                "statmux.shipped",
                Arrays.stream(context().getBundles())
                        .map(Bundle::getSymbolicName)
                        .toList(),
                "statmux.failed",
                List.copyOf(failures.keySet()));
        context().registerService(Condition.class, Condition.INSTANCE, FrameworkUtil.asDictionary(started));
    }

    /** Runs a command line and returns its exit code. */
    int run(String... args) {
        return commandLine().applyAsInt(args);
    }

    BundleContext context() {
        return framework.getBundleContext();
    }

    @Override
    public void close() {
        try {
            framework.stop();
            framework.waitForStop(MILLISECONDS_TO_STOP);
        } catch (BundleException e) {
            System.err.println("statmux: the framework did not stop cleanly: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            cache.delete();
        }
    }

    @SuppressWarnings("unchecked") // the service's property stands for its type argument
    private ToIntFunction<String[]> commandLine() {
        try {
            for (ServiceReference<?> found :
                    context().getServiceReferences(ToIntFunction.class, "(statmux.main=true)")) {
                Object service = context().getService(found);
                if (service != null) {
                    return (ToIntFunction<String[]>) service;
                }
            }
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
        StringBuilder message = new StringBuilder("the command line could not start, since a jar in ")
                .append(home.resolve("bundles"))
                .append(" is missing or damaged. Unpack the distribution again.");
        failures.forEach((jar, cause) ->
                message.append("\n  ").append(jar.getFileName()).append(": ").append(cause));
        throw LaunchException.failure(message.toString());
    }

    private static Map<String, String> properties(Path home, Invocation invocation, Path cache) {
        Map<String, String> properties = new HashMap<>();
        // The logs are stack traces; users get the causes in plain words. A system property turns either back on.
        properties.put("felix.log.level", System.getProperty("felix.log.level", "0"));
        properties.put("ds.log.enabled", System.getProperty("ds.log.enabled", "false"));
        properties.put("felix.cache.locking", "false");
        properties.put("felix.resolver.parallelism", "1");
        properties.put("felix.service.urlhandlers", "false");
        properties.put("felix.bootdelegation.implicit", "false");
        properties.put(Constants.FRAMEWORK_STORAGE, cache.toString());
        properties.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, HOST_PACKAGES);
        // A rebuilt plug-in starts before its predecessor stops, and may have the same version.
        properties.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);

        List<String> folders = new ArrayList<>(List.of(home.resolve("plugins").toString()));
        for (Path folder : invocation.pluginFolders()) {
            folders.add(folder.toString());
        }
        properties.put("statmux.plugins", String.join("\n", folders));
        properties.put("statmux.home", home.toString());
        String version = Platform.class.getPackage().getImplementationVersion();
        properties.put("statmux.version", Objects.requireNonNullElse(version, "unknown"));
        return properties;
    }
}
