package org.statmux.launcher;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/**
 * Installs and starts the jars in a distribution's {@code bundles} folder.
 *
 * <p>Those in {@code bundles/COMMAND} are installed only for that command. Of them, only the bundles with components
 * are started: the command starts a server among them itself, once it has read its options.
 */
final class ShippedBundles {
    private static final String COMPONENTS = "Service-Component";

    private final BundleContext context;
    private final Map<Path, Bundle> toStart = new LinkedHashMap<>();
    private final Map<Path, String> failures = new LinkedHashMap<>();

    ShippedBundles(BundleContext context) {
        this.context = context;
    }

    /** Returns the jars that failed, each with the framework's reason. They are not left installed. */
    Map<Path, String> start(Path folder, Invocation invocation) {
        for (File entry : list(folder.toFile())) {
            if (!entry.isDirectory()) {
                install(entry, true);
            } else if (invocation.needs(entry.getName())) {
                for (File jar : list(entry)) {
                    install(jar, false);
                }
            }
        }
        for (Map.Entry<Path, Bundle> next : toStart.entrySet()) {
            try {
                start(next.getValue());
            } catch (BundleException e) {
                failures.put(next.getKey(), String.valueOf(e.getMessage()));
            }
        }
        return failures;
    }

    private void install(File jar, boolean runsActivator) {
        if (!jar.getName().endsWith(".jar") || jar.getName().startsWith(".")) {
            return;
        }
        try {
            // "reference:" uses the jar where it is, with no copy in the cache.
            Bundle bundle = context.installBundle("reference:" + jar.toURI().toASCIIString());
            if (bundle.getSymbolicName() == null) {
                bundle.uninstall();
                failures.put(jar.toPath(), "it is no bundle");
            } else if (has(bundle, COMPONENTS) || (runsActivator && has(bundle, Constants.BUNDLE_ACTIVATOR))) {
                toStart.put(jar.toPath(), bundle);
            }
        } catch (BundleException e) {
            failures.put(jar.toPath(), String.valueOf(e.getMessage()));
        }
    }

    private static void start(Bundle bundle) throws BundleException {
        try {
            bundle.start(Bundle.START_TRANSIENT);
        } catch (BundleException e) {
            bundle.uninstall();
            throw e;
        }
    }

    private static boolean has(Bundle bundle, String header) {
        return bundle.getHeaders("").get(header) != null;
    }

    private static File[] list(File folder) {
        File[] entries = Objects.requireNonNullElse(folder.listFiles(), new File[0]);
        Arrays.sort(entries);
        return entries;
    }
}
