package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/** The dependency rules, checked on the manifests of the shipped bundles as the framework wires them. */
class BundleRulesIT {
    private static final String PACKAGES = "osgi.wiring.package";

    /** The statmux bundles that each part of the platform may use. Any other bundle is a model bundle. */
    private static final Map<String, Set<String>> PLATFORM = Map.of(
            "api", Set.of(),
            "numerics", Set.of("api"),
            "plugins", Set.of("api"),
            "runner", Set.of("api", "numerics"),
            "report", Set.of("api", "runner"),
            "cli", Set.of("api", "runner", "report"),
            "scaffold", Set.of("api", "runner", "cli"),
            "traces", Set.of("api", "numerics", "runner", "report", "cli"),
            "web", Set.of("api", "runner", "report", "cli", "plugins"));

    private static Embedded statmux;
    private static Map<String, BundleWiring> own;

    @BeforeAll
    static void start() {
        statmux = new Embedded(Embedded.HOME, "--help");
        statmux.context().getBundle(0).adapt(FrameworkWiring.class).resolveBundles(null);
        own = new TreeMap<>();
        for (Bundle bundle : statmux.context().getBundles()) {
            if (bundle.getSymbolicName().startsWith("statmux.")) {
                own.put(shortName(bundle), bundle.adapt(BundleWiring.class));
            }
        }
    }

    @AfterAll
    static void stop() {
        statmux.close();
    }

    @Test
    void everyShippedJarIsABundleThatResolves() throws IOException {
        assertThat(statmux.err()).isEmpty();
        Bundle[] bundles = statmux.context().getBundles();
        assertThat(bundles).noneMatch(bundle -> bundle.getState() == Bundle.INSTALLED);
        try (Stream<Path> files = Files.walk(Embedded.HOME.resolve("bundles"))) {
            assertThat(files.filter(Files::isRegularFile)).hasSize(bundles.length - 1);
        }
        assertThat(own).containsKeys(PLATFORM.keySet().toArray(String[]::new)).containsKey("models.spectral");
    }

    @Test
    void apiNeedsOnlyTheJdk() {
        assertThat(own.get("api").getRevision().getDeclaredRequirements(PACKAGES))
                .allMatch(need -> need.getDirectives().get("filter").contains("org.statmux.api"));
    }

    @Test
    void bundlesUseOnlyThoseBelowThem() {
        own.forEach((name, wiring) -> {
            Set<String> used = new TreeSet<>();
            for (BundleWire wire : wiring.getRequiredWires(null)) {
                used.add(shortName(wire.getProvider().getBundle()));
            }
            used.retainAll(own.keySet());
            used.remove(name);
            assertThat(used)
                    .as("what %s uses", name)
                    .isSubsetOf(PLATFORM.getOrDefault(name, Set.of("api", "numerics")));
            assertThat(wiring.getBundle().getHeaders().get("DynamicImport-Package"))
                    .as(name)
                    .isNull();
        });
    }

    @Test
    void modelBundlesExportNothingAndDoNotKnowTheFramework() {
        own.forEach((name, wiring) -> {
            if (!PLATFORM.containsKey(name)) {
                assertThat(wiring.getRevision().getDeclaredCapabilities(PACKAGES))
                        .as(name)
                        .isEmpty();
                assertThat(wiring.getRevision().getDeclaredRequirements(PACKAGES))
                        .as(name)
                        .noneMatch(need -> need.getDirectives().get("filter").contains("org.osgi"));
            }
        });
    }

    @Test
    void headlessRunsInstallNoServer() {
        try (Embedded headless = new Embedded(Embedded.HOME, "run")) {
            assertThat(headless.context().getBundles())
                    .extracting(Bundle::getSymbolicName)
                    .contains("statmux.runner")
                    .noneMatch(name -> name.equals("statmux.web") || name.contains("http"));
        }
    }

    private static String shortName(Bundle bundle) {
        return bundle.getSymbolicName().replaceFirst("^statmux\\.", "");
    }
}
