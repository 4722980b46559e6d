package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;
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
            "formats", Set.of("api", "runner"),
            "report", Set.of("api", "runner", "formats"),
            "cli", Set.of("api", "numerics", "runner", "formats", "report"),
            "scaffold", Set.of("api", "runner", "formats", "cli"),
            "web", Set.of("api", "runner", "formats", "report", "cli", "plugins"));

    @AutoClose
    private static final Embedded STATMUX = new Embedded(Embedded.HOME, "--help");

    private static final Map<String, BundleWiring> OWN = new TreeMap<>();

    @BeforeAll
    static void resolve() {
        STATMUX.context().getBundle(0).adapt(FrameworkWiring.class).resolveBundles(null);
        assertThat(STATMUX.err()).isEmpty();
        for (Bundle bundle : STATMUX.context().getBundles()) {
            if (bundle.getSymbolicName().startsWith("statmux.")) {
                OWN.put(shortName(bundle), bundle.adapt(BundleWiring.class));
            }
        }
    }

    @Test
    void everyShippedJarIsABundleThatResolves() throws IOException {
        Bundle[] bundles = STATMUX.context().getBundles();
        assertThat(bundles).noneMatch(bundle -> bundle.getState() == Bundle.INSTALLED);
        try (Stream<Path> files = Files.walk(Embedded.HOME.resolve("bundles"))) {
            assertThat(files.filter(Files::isRegularFile)).hasSize(bundles.length - 1);
        }
        assertThat(OWN).containsKeys(PLATFORM.keySet().toArray(String[]::new)).containsKey("models.spectral");
    }

    @Test
    void apiNeedsOnlyTheJdk() {
        assertThat(OWN.get("api").getRevision().getDeclaredRequirements(PACKAGES))
                .allMatch(need -> need.getDirectives().get("filter").contains("org.statmux.api"));
    }

    @Test
    void bundlesUseOnlyThoseBelowThem() {
        OWN.forEach((name, wiring) -> {
            Set<String> used = providers(name);
            used.retainAll(OWN.keySet());
            assertThat(used)
                    .as("what %s uses", name)
                    .isSubsetOf(PLATFORM.getOrDefault(name, Set.of("api", "numerics")));
            // An optional or dynamic import would be a dependency that the wires do not show.
            assertThat(wiring.getRevision().getDeclaredRequirements(PACKAGES))
                    .as(name)
                    .noneMatch(need -> need.getDirectives().containsKey("resolution"));
        });
    }

    @Test
    void runnerUsesNoLibraryForText() {
        assertThat(providers("runner"))
                .isSubsetOf(
                        "api",
                        "numerics",
                        "org.apache.felix.framework",
                        "org.apache.felix.scr",
                        "org.osgi.service.component");
        assertThat(providers("formats")).contains("runner").anyMatch(name -> name.contains("snakeyaml"));
    }

    @Test
    void tracesIsAPluginLikeAnyOther() {
        assertThat(models()).contains("traces");
        assertThat(providers("traces")).filteredOn(OWN::containsKey).containsOnly("api", "numerics");
    }

    @Test
    void eachPackageIsInOneBundleWhoseNameBeginsWithStatmux() {
        Map<String, String> owners = new TreeMap<>();
        for (Bundle bundle : STATMUX.context().getBundles()) {
            for (String type : classesOf(bundle)) {
                String owner = owners.computeIfAbsent(type.replaceFirst("[^/]*$", ""), unused -> shortName(bundle));
                assertThat(owner).as(type).isEqualTo(shortName(bundle));
                assertThat(OWN).as(type).containsKey(owner);
            }
        }
        assertThat(owners).containsEntry("/org/statmux/api/", "api");
    }

    @Test
    void apiSaysItsVersionsAndWhoImplementsEachInterface() throws Exception {
        Bundle api = OWN.get("api").getBundle();
        for (BundleCapability export : OWN.get("api").getCapabilities(PACKAGES)) {
            String folder =
                    "/" + export.getAttributes().get(PACKAGES).toString().replace('.', '/');
            assertThat(text(api, folder + "/package-info.class")).as(folder).contains("versioning/Version;");
        }
        for (String path : classesOf(api)) {
            Class<?> type = api.loadClass(path.replaceAll("^/|\\.class$", "").replace('/', '.'));
            if (type.isInterface() && Modifier.isPublic(type.getModifiers()) && !type.isSealed()) {
                assertThat(text(api, path))
                        .as(path)
                        .containsAnyOf("versioning/ConsumerType;", "versioning/ProviderType;");
            }
        }
    }

    @Test
    void runnerNamesNoMethod() throws IOException {
        Bundle runner = OWN.get("runner").getBundle();
        List<String> methods =
                listing().get("methods").items().stream().map(Json::text).toList();
        for (String path : classesOf(runner)) {
            String constants = text(runner, path);
            assertThat(methods).as(path).isNotEmpty().noneMatch(constants::contains);
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void modelBundleExportsNothingAndDoesNotKnowTheFramework(String name) {
        BundleRevision revision = OWN.get(name).getRevision();
        assertThat(revision.getDeclaredCapabilities(PACKAGES)).isEmpty();
        assertThat(revision.getDeclaredRequirements(PACKAGES))
                .noneMatch(need -> need.getDirectives().get("filter").contains("org.osgi"));
    }

    @ParameterizedTest
    @MethodSource("models")
    void modelBundlesServicesHoldNoState(String name) {
        assertThat(OWN.get(name).getBundle().getRegisteredServices())
                .extracting(service -> STATMUX.context().getService(service).getClass())
                .allSatisfy(type ->
                        assertThat(type.getDeclaredFields()).allMatch(field -> Modifier.isFinal(field.getModifiers())));
    }

    @ParameterizedTest
    @MethodSource("models")
    void modelBundleTakesOnlyItsOwnServicesWithIt(String name) throws BundleException {
        Bundle bundle = OWN.get(name).getBundle();
        List<String> all = services();
        List<String> others = all.stream()
                .filter(service -> !service.startsWith(bundle.getSymbolicName() + " "))
                .toList();
        bundle.stop();
        try {
            assertThat(services()).isEqualTo(others).hasSizeLessThan(all.size());
        } finally {
            bundle.start();
        }
    }

    @Test
    void aRunInstallsNoBundleOfAnotherCommand() {
        try (Embedded headless = new Embedded(Embedded.HOME, "run")) {
            assertThat(headless.context().getBundles())
                    .extracting(Bundle::getSymbolicName)
                    .contains("statmux.runner")
                    .noneMatch(name -> name.matches("statmux.(web|scaffold)") || name.contains("http"));
        }
    }

    static Stream<String> models() {
        return OWN.keySet().stream().filter(name -> !PLATFORM.containsKey(name));
    }

    /** Returns the other bundles that one is wired to. */
    private static Set<String> providers(String name) {
        Set<String> providers = new TreeSet<>();
        for (BundleWire wire : OWN.get(name).getRequiredWires(null)) {
            providers.add(shortName(wire.getProvider().getBundle()));
        }
        providers.remove(name);
        return providers;
    }

    private static Json listing() {
        return Json.parse(STATMUX.run("list", "--format", "json").answer());
    }

    private static List<String> services() {
        Json listing = listing();
        return Stream.of("sources", "processes", "solvers", "network-solvers", "formats", "fitters")
                .flatMap(kind -> listing.get(kind).items().stream())
                .map(service ->
                        service.get("bundle").text() + " " + service.get("name").text())
                .toList();
    }

    /** Returns the paths of the project's own classes in a bundle. */
    private static List<String> classesOf(Bundle bundle) {
        Enumeration<URL> entries = bundle.findEntries("org/statmux", "*.class", true);
        return entries == null
                ? List.of()
                : Collections.list(entries).stream().map(URL::getPath).toList();
    }

    private static String text(Bundle bundle, String path) throws IOException {
        try (InputStream bytes = bundle.getEntry(path).openStream()) {
            return new String(bytes.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }

    private static String shortName(Bundle bundle) {
        return bundle.getSymbolicName().replaceFirst("^statmux\\.", "");
    }
}
