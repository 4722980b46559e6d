package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.statmux.launcher.Eventually.eventually;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Supplier;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleContext;

/** A third party's format and fitter are dropped into a running statmux, swapped and removed, and given to the library. */
class TracePluginsIT {
    /** One class is both: it reads a record of so many bytes for each second's stroke, and fits a constant rate. */
    private static final String TALLY = """
            package tally;
            import java.io.IOException;
            import java.util.List;
            import org.statmux.api.*;
            import org.statmux.api.input.*;
            import org.statmux.api.queue.*;
            import org.statmux.api.trace.*;
            import org.statmux.api.traffic.*;
            public class Tally implements TraceFormat, Fitter {
                public Description description() { return Description.of("tally", "Strokes"); }
                public boolean recognises(TraceInput start) throws IOException { return start.bytes().read() == '|'; }
                public void read(TraceInput input, Parameters options, TraceBuilder records) throws IOException {
                    while (input.bytes().read() == '|') {
                        records.add(records.records(), %d);
                    }
                }
                public FittedModel fit(Traffic trace, Parameters options, Progress progress) {
                    Detail.Group entry = Detail.group().with("model", "constant");
                    return new FittedModel(List.of(entry.with("rate", trace.meanRate(), Dimension.RATE)), "The mean.");
                }
            }""";

    private static final String COMPONENT = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="tally">
              <service>
                <provide interface="org.statmux.api.trace.TraceFormat"/>
                <provide interface="org.statmux.api.trace.Fitter"/>
              </service>
              <implementation class="tally.Tally"/>
            </scr:component>""";

    @TempDir
    Path folder;

    private Embedded statmux;
    private Object plugins;
    private String trace;

    @BeforeEach
    void watch() throws Exception {
        trace = Files.writeString(folder.resolve("strokes"), "||||").toString();
        statmux = new Embedded(Embedded.HOME, "run", "--plugins", folder.toString());
        BundleContext context = statmux.context();
        plugins = context.getService(context.getAllServiceReferences("org.statmux.plugins.Plugins", null)[0]);
        plugins.getClass().getMethod("watch", Supplier.class).invoke(plugins, (Supplier<String>) () -> "snapshot");
    }

    @AfterEach
    void stop() {
        statmux.close();
    }

    @Test
    void theyServeEveryCommandUntilTheyAreRemoved() throws Exception {
        assertThat(statmux.run("inspect", trace).exit()).isEqualTo(2);
        dropIn(1, 125);
        assertThat(inventory()).contains("kind=format, name=tally", "kind=fitter, name=tally");
        assertThat(statmux.run("list", "tally").answer()).contains("tally (format)", "tally (fitter)");
        // 125 B in each second are 1 kb/s.
        assertThat(statmux.run("inspect", trace, "--format", "csv").answer()).contains("mean-rate,,,125,byte/s");
        assertThat(statmux.run("fit", trace, "--model", "tally").answer())
                .contains("{name: strokes, model: constant, rate: 1 kb/s}");
        assertThat(statmux.run("run", trace, "--set", "link.capacity=4 kb/s").answer())
                .contains("load 0.25", "Read as tally.");

        dropIn(2, 250);
        assertThat(statmux.run("run", trace, "--set", "link.capacity=4 kb/s").answer())
                .contains("load 0.5");

        Files.delete(folder.resolve("tally.jar"));
        eventually(() -> assertThat(inventory()).doesNotContain("tally"));
        assertThat(statmux.run("inspect", trace).exit()).isEqualTo(2);
        assertThat(statmux.run("fit", trace, "--model", "tally").err()).contains("unknown model 'tally'");
    }

    @Test
    void theLibraryReadsTheFormatWithoutAFramework() throws Exception {
        dropIn(1, 125);
        Path program = Files.writeString(folder.resolve("Replay.java"), """
                import java.nio.file.Path;
                import org.statmux.library.*;
                class Replay {
                    public static void main(String[] args) {
                        Statmux statmux = Statmux.builder().plugins(Path.of("tally.jar")).build();
                        Scenario scenario = Scenario.builder()
                                .link(link -> link.capacity(Quantity.kbps(4)))
                                .source("strokes", "trace", source -> source.set("file", Path.of("strokes")))
                                .build();
                        System.out.print(statmux.run(scenario).answer().load() + " " + statmux.warnings());
                    }
                }""");
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        // 125 B in each second load 4 kb/s to a quarter.
        assertThat(new Shell(folder)
                        .run(java, "-cp", Embedded.HOME.resolve("sdk/statmux.jar"), program)
                        .answer())
                .isEqualTo("0.25 []");
    }

    private String inventory() throws ReflectiveOperationException {
        return plugins.getClass().getMethod("inventory").invoke(plugins).toString();
    }

    private void dropIn(int version, int bytes) throws Exception {
        Path source = Files.writeString(folder.resolve("Tally.java"), TALLY.formatted(bytes));
        String api = Embedded.HOME.resolve("sdk/statmux.api.jar").toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", api, source.toString()))
                .isZero();
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", "test.tally");
        headers.putValue("Bundle-Version", version + ".0.0");
        headers.putValue("Service-Component", "tally.xml");
        headers.putValue(
                "Import-Package",
                "org.statmux.api;org.statmux.api.input;org.statmux.api.queue;org.statmux.api.trace;org.statmux.api.traffic");
        Path part = folder.resolve("part");
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(part), manifest)) {
            jar.putNextEntry(new ZipEntry("tally.xml"));
            jar.write(COMPONENT.getBytes(StandardCharsets.UTF_8));
            jar.putNextEntry(new ZipEntry("tally/Tally.class"));
            Files.copy(folder.resolve("Tally.class"), jar);
        }
        Files.move(part, folder.resolve("tally.jar"), StandardCopyOption.ATOMIC_MOVE);
        eventually(
                () -> assertThat(inventory()).contains("name=test.tally, version=" + version + ".0.0, state=ACTIVE"));
    }
}
