package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import aQute.bnd.osgi.Builder;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.service.component.annotations.Component;

/**
 * Plug-ins that were written for release 1.0.0 are built against the released API, as their authors did, and run on
 * today's distribution. Their sources are the promise, so they are never adapted.
 */
class ReleasedPluginsIT {
    private static final Path SOURCES = Path.of("src/test/resources/released");

    /** One source that sends 2 for 1 s and is silent for 3 s. Anick, Mitra and Sondhi: P(Q > x) = exp(-2x / 3) / 2. */
    private static final String ON_OFF = "{name: one, model: on-off, peak: 2, on-period: 1, off-period: 3}";

    private static final String BEACON = "{name: one, model: beacon, peak: 2, lit: 1, dark: 3}";
    private static final double OVERFLOW_AT_3 = Math.exp(-2) / 2;

    @TempDir
    static Path folder;

    private static ApiOutline release;
    private static Path api;
    private static Embedded statmux;

    @BeforeAll
    static void buildAndLoad() throws Exception {
        release = ApiOutline.released();
        api = folder.resolve("api.jar");
        ReleasedApi.write(release, Embedded.HOME.resolve("sdk/statmux.api.jar"), api);
        Path plugins = Files.createDirectory(folder.resolve("plugins"));
        try (Stream<Path> sources = Files.list(SOURCES)) {
            assertThat(compile(sources.toList())).isEmpty();
        }
        for (String name : List.of("brownian", "beacon", "chains", "binomial")) {
            bundle(name, plugins.resolve(name + ".jar"));
        }
        statmux = new Embedded(Embedded.HOME, "run", "--plugins", plugins.toString());
        assertThat(statmux.err()).isEmpty();
    }

    @AfterAll
    static void stop() {
        if (statmux != null) {
            statmux.close();
        }
    }

    @Test
    void theyAreBuiltAgainstExactlyTheReleasedApi() throws Exception {
        // The jar has its packages' versions in its manifest alone, without the annotations that they came from.
        assertThat(ApiOutline.of(api).text().lines())
                .containsExactlyElementsOf(release.text()
                        .replaceAll("(?m)^  ANNOTATED .*\\R(   .*\\R)*", "")
                        .lines()
                        .toList());
    }

    @Test
    void sourceByVariance() throws IOException {
        // A Brownian queue has P(Q > x) = exp(-2 (capacity - mean) x / variance).
        Json result = result("{name: one, model: brownian, mean: 0.75, variance: 0.5}", "ou/max-variance", "overflow");
        assertThat(value(result)).isCloseTo(Math.exp(-3), withinPercentage(1e-4));
    }

    @Test
    void sourceByChain() throws IOException {
        Json result = result(BEACON, "auto", "overflow");
        assertThat(result.get("quality").text()).isEqualTo("exact");
        assertThat(value(result)).isCloseTo(OVERFLOW_AT_3, withinPercentage(1e-7));
        // The precision is two standard errors.
        assertThat(value(result(BEACON, "paths/simulation:precision=0.02", "overflow")))
                .isCloseTo(OVERFLOW_AT_3, withinPercentage(5));
    }

    @Test
    void processWithAShippedSolver() throws IOException {
        Json result = result(ON_OFF, "chains/spectral", "overflow");
        assertThat(value(result)).isCloseTo(OVERFLOW_AT_3, withinPercentage(1e-7));
        assertThat(result.get("bundles").keys()).contains("chains");
    }

    @Test
    void solverWithAShippedProcess() throws IOException {
        // Each of three is on a quarter of the time, and any two exceed the link: (3 · 3 + 1) / 4³.
        String three = "{name: one, model: on-off, count: 3, peak: 0.6, on-period: 1, off-period: 3}";
        assertThat(value(result(three, "fluid/binomial", "overload"))).isCloseTo(10 / 64.0, withinPercentage(1e-7));
        assertThat(value(result(three, "fluid/binomial:margin=0.5", "overload")))
                .isCloseTo(1 / 64.0, withinPercentage(1e-7));
    }

    @Test
    void theirRefusalsReachTheUser() throws IOException {
        Outcome declined = run(ON_OFF + ", {name: two, model: constant, rate: 0.1}", "fluid/binomial", "overload");
        assertThat(declined.exit()).isEqualTo(3);
        assertThat(declined.err()).contains("it takes one class with two states");
        Outcome invalid = run(BEACON.replace("dark: 3", "dark: 0.5"), "auto", "overflow");
        assertThat(invalid.exit()).isEqualTo(2);
        assertThat(invalid.err()).contains("dark", "must be at least as long as lit");
    }

    private static double value(Json result) {
        return result.get("values").single().get("value").number();
    }

    private static Json result(String sources, String method, String metric) throws IOException {
        return Json.parse(run(sources, method, metric).answer()).get("results").single();
    }

    private static Outcome run(String sources, String method, String metric) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("scenario.yaml"),
                "{link: {capacity: 1}, sources: [%s], metrics: [%s], levels: [3]}".formatted(sources, metric));
        return statmux.run("run", scenario.toString(), "--method", method, "--format", "json");
    }

    /** Returns the compiler's complaints. */
    private static String compile(List<Path> sources) throws Exception {
        Path annotations = Path.of(Component.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        String classPath = api + File.pathSeparator + annotations;
        String classes = folder.resolve("classes").toString();
        Stream<String> options = Stream.of("--release", "17", "-proc:none", "-nowarn", "-cp", classPath, "-d", classes);
        String[] arguments =
                Stream.concat(options, sources.stream().map(Path::toString)).toArray(String[]::new);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
        return exit == 0 ? "" : messages.toString(StandardCharsets.UTF_8);
    }

    /** Lets bnd write the component's descriptor, and the imports with the ranges that the release gives. */
    private static void bundle(String name, Path jar) throws Exception {
        try (Builder bnd = new Builder()) {
            bnd.addClasspath(api.toFile());
            bnd.addClasspath(folder.resolve("classes").toFile());
            bnd.setBundleSymbolicName(name);
            bnd.setProperty("-privatepackage", name);
            bnd.setProperty("-noimportjava", "true");
            bnd.build().write(jar.toFile());
            assertThat(bnd.getErrors()).isEmpty();
            assertThat(bnd.getImports().values())
                    .isNotEmpty()
                    .allSatisfy(range -> assertThat(range.getVersion()).matches("\\[1\\.\\d+,2\\)"));
        }
    }
}
