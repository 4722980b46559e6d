package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import javax.tools.ToolProvider;
import org.osgi.framework.Constants;

/**
 * Builds small plug-in jars, sound and unsound. Each has the process {@code probe} and the solver {@code gauge}, which
 * answers {@code mean-queue} with the plug-in's mark if both halves bear the same one.
 */
final class TestPlugin {
    static final String NAME = "test.probe";
    static final String SCENARIO = """
            link: {capacity: 2}
            sources: [{name: steady, model: constant, rate: 1}]
            methods: [probe/gauge]
            metrics: [mean-queue]
            """;

    private static final String IMPORTS =
            "org.statmux.api;org.statmux.api.input;org.statmux.api.queue;org.statmux.api.traffic";
    private static final String PRELUDE = """
            import org.statmux.api.*;
            import org.statmux.api.input.*;
            import org.statmux.api.queue.*;
            import org.statmux.api.traffic.*;
            """;
    private static final Map<String, String> SOURCES = Map.of(
            "probe/model/Model", """
            public record Model(double mark) {
                public static String setting(Class<?> owner, String key) {
                    try (var in = owner.getResourceAsStream("/settings")) {
                        var settings = new java.util.Properties();
                        settings.load(in);
                        return settings.getProperty(key, "");
                    } catch (java.io.IOException e) {
                        throw new java.io.UncheckedIOException(e);
                    }
                }
            }""",
            "probe/process/Probe", """
            import probe.model.Model;
            public class Probe implements ArrivalProcess<Model> {
                public Description description() { return Description.of("probe", "A test's process"); }
                public Class<Model> produces() { return Model.class; }
                public Arrivals<Model> superpose(Mix mix, Link link, Parameters options, Progress progress) {
                    double mark = Double.parseDouble(Model.setting(Probe.class, "mark"));
                    return Arrivals.of(new Model(mark), Quality.EXACT, Emission.FLUID);
                }
            }""",
            "probe/solver/Gauge", """
            import probe.model.Model;
            public class Gauge implements QueueSolver<Model> {
                public Gauge() {
                    if (Model.setting(Gauge.class, "fault").equals("constructor")) {
                        throw new IllegalStateException("no licence file");
                    }
                    if (System.getProperties().remove("test.start") instanceof Runnable pause) {
                        pause.run();
                    }
                }
                public Description description() {
                    String name = Model.setting(Gauge.class, "name");
                    return Description.of(name, "A test's solver").withMetrics(Metric.MEAN_QUEUE);
                }
                public Class<Model> accepts() { return Model.class; }
                public Answer solve(Model model, Link link, Question question, Parameters options, Progress progress) {
                    if (System.getProperties().remove("test.pause") instanceof Runnable pause) {
                        pause.run();
                    }
                    if (Model.setting(Gauge.class, "fault").equals("time")) {
                        System.err.println("solving");
                        while (!progress.isCancelled()) {
                            java.util.concurrent.locks.LockSupport.parkNanos(1_000_000);
                        }
                    }
                    return Late.answer(model);
                }
                /** Loaded only when the first answer is due. */
                static class Late {
                    static Answer answer(Model model) {
                        if (model.mark() != Double.parseDouble(Model.setting(Late.class, "mark"))) {
                            throw new IllegalStateException("two versions were mixed");
                        }
                        return Answer.builder(Quality.EXACT).add(Point.of(Metric.MEAN_QUEUE).has(model.mark())).build();
                    }
                }
            }""");
    private static final Map<String, byte[]> CLASSES = compile();

    private final Map<String, String> headers = new LinkedHashMap<>();
    private final Map<String, byte[]> entries = new TreeMap<>(CLASSES);
    private String settings;

    TestPlugin(String version, int mark) {
        settings = "name=gauge\nmark=" + mark;
        with(Constants.BUNDLE_MANIFESTVERSION, "2");
        with(Constants.BUNDLE_SYMBOLICNAME, NAME);
        with(Constants.BUNDLE_VERSION, version);
        with(Constants.IMPORT_PACKAGE, IMPORTS);
        with("Service-Component", "OSGI-INF/*.xml");
        component("probe.process.Probe", "ArrivalProcess");
        component("probe.solver.Gauge", "QueueSolver");
    }

    /** Returns the mark in the JSON answer to {@link #SCENARIO}. */
    static int markIn(String json) {
        return (int) Json.parse(json)
                .get("results")
                .single()
                .get("values")
                .single()
                .get("value")
                .number();
    }

    static void assertAnswer(String json, int mark, String version) {
        assertThat(markIn(json)).isEqualTo(mark);
        assertThat(Json.parse(json)
                        .get("results")
                        .single()
                        .get("bundles")
                        .get(NAME)
                        .text())
                .isEqualTo(version);
    }

    TestPlugin with(String header, String value) {
        headers.put(header, value);
        return this;
    }

    TestPlugin without(String header) {
        headers.remove(header);
        return this;
    }

    TestPlugin importing(String clause) {
        return with(Constants.IMPORT_PACKAGE, IMPORTS + "," + clause);
    }

    TestPlugin withSolverNamed(String name) {
        settings += "\nname=" + name;
        return this;
    }

    /** Makes the solver throw in its {@code constructor}, or take {@code time} until cancelled. */
    TestPlugin failingIn(String place) {
        settings += "\nfault=" + place;
        return this;
    }

    TestPlugin withEntry(String name, String text) {
        entries.put(name, text.getBytes(StandardCharsets.UTF_8));
        return this;
    }

    TestPlugin withoutEntries(String part) {
        entries.keySet().removeIf(name -> name.contains(part));
        return this;
    }

    byte[] bytes() throws IOException {
        withEntry("settings", settings);
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        headers.forEach(manifest.getMainAttributes()::putValue);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new ZipEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    /** Puts the jar in place in one step, so that a watcher never sees a part of it. */
    void moveTo(Path jar) throws IOException {
        Files.move(Files.write(jar.resolveSibling("part"), bytes()), jar, StandardCopyOption.ATOMIC_MOVE);
    }

    void writeTo(Path jar) throws IOException {
        Files.write(jar, bytes());
    }

    private void component(String type, String service) {
        withEntry("OSGI-INF/" + type + ".xml", """
                <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="%s">
                  <service><provide interface="org.statmux.api.%s"/></service>
                  <implementation class="%s"/>
                </scr:component>""".formatted(type, service, type));
    }

    private static Map<String, byte[]> compile() {
        try {
            Path folder = Files.createTempDirectory(Path.of("target"), "test-plugin");
            List<String> args = new ArrayList<>(List.of(
                    "-proc:none",
                    "-cp",
                    Embedded.HOME.resolve("sdk/statmux.api.jar").toString()));
            for (Map.Entry<String, String> source : SOURCES.entrySet()) {
                Path file = folder.resolve(source.getKey() + ".java");
                Files.createDirectories(file.getParent());
                String name = "probe." + file.getParent().getFileName();
                Files.writeString(file, "package " + name + ";\n" + PRELUDE + source.getValue());
                args.add(file.toString());
            }
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, args.toArray(String[]::new)))
                    .isZero();
            Map<String, byte[]> classes = new TreeMap<>();
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file :
                        files.filter(f -> f.toString().endsWith(".class")).toList()) {
                    classes.put(folder.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
                }
            }
            return classes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
