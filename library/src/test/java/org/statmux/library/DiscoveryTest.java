package org.statmux.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.statmux.library.Fixtures.SINGLE;
import static org.statmux.library.Fixtures.STATMUX;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.statmux.api.Description;
import org.statmux.api.Source;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.Traffic;

class DiscoveryTest {
    /** Takes the shipped source's name, and sends half as much. */
    public static final class Halved implements Source {
        private static final Parameter<Double> PEAK = Parameter.rate("peak", "twice the rate");

        @Override
        public Description description() {
            return Description.of("on-off", "Sends at half its peak")
                    .withParameters(
                            PEAK, Parameter.time("on-period", "unused"), Parameter.time("off-period", "unused"));
        }

        @Override
        public Traffic create(Parameters parameters) {
            return Traffic.of(new OnOffPeriods(parameters.get(PEAK) / 2, new Exponential(1), new Exponential(3), 1));
        }
    }

    @TempDir
    Path folder;

    @Test
    void theShippedServicesStartWithoutAWarning() {
        assertThat(STATMUX.warnings()).isEmpty();
        assertThat(STATMUX.methods()).contains("fluid/spectral", "paths/simulation", "mrp/embedded");
        assertThat(STATMUX.sources()).extracting(Description::name).contains("on-off", "trace");
    }

    @Test
    void aPluginWinsOverAShippedServiceAndTheWarningNamesBoth() throws IOException {
        try (Statmux statmux =
                Statmux.builder().plugins(jar("mine.jar", "0.1.0", "")).build()) {
            assertThat(statmux.run(SINGLE).answer().load()).isEqualTo(0.25);
            assertThat(statmux.warnings()).singleElement().asString().contains("example.mine 0.1.0", "statmux.sources");
        }
    }

    @Test
    void ofOneBundleTheHighestVersionServesAndASnapshotIsBelowItsRelease() throws IOException {
        jar("a.jar", "1.9.0", "");
        jar("b.jar", "1.10.0", "");
        jar("c.jar", "1.10.0.SNAPSHOT", "");
        try (Statmux statmux = Statmux.builder().plugins(folder).build()) {
            assertThat(statmux.run(SINGLE).answer().bundles()).containsEntry("example.mine", "1.10.0");
        }
    }

    @Test
    void aPluginIsFoundInTheThreadsClassLoader() throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {jar("mine.jar", "1.0.0", "").toUri().toURL()}, before)) {
            thread.setContextClassLoader(loader);
            assertThat(Statmux.create().run(SINGLE).answer().bundles()).containsEntry("example.mine", "1.0.0");
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    @Test
    void anObjectServesAsItIs() {
        assertThat(Statmux.builder()
                        .service(new Halved())
                        .build()
                        .run(SINGLE)
                        .answer()
                        .load())
                .isEqualTo(0.25);
        assertThatThrownBy(() -> Statmux.builder().service("text").build())
                .hasMessageContaining("implements no service");
    }

    @Test
    void whatCannotBeStartedIsLeftOutWithItsCause() throws IOException {
        jar("needy.jar", "1.0.0", "<reference name='log' interface='org.osgi.service.log.LogService'/>");
        Path cut = Files.writeString(folder.resolve("cut.jar"), "PK");
        try (Statmux statmux = Statmux.builder().plugins(folder).build()) {
            assertThat(statmux.run(SINGLE).answer().load()).isEqualTo(0.5);
            assertThat(statmux.warnings())
                    .satisfiesExactly(
                            warning -> assertThat(warning).contains("cut.jar is no whole jar"),
                            warning -> assertThat(warning).contains("example.mine", "needs other services"));
        }
        assertThatThrownBy(() -> Statmux.builder().plugins(cut).build()).isInstanceOf(ScenarioException.class);
        assertThatThrownBy(() ->
                        Statmux.builder().plugins(folder.resolve("absent")).build())
                .hasMessageContaining("no such file");
    }

    private Path jar(String name, String version, String extra) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Bundle-SymbolicName", "example.mine");
        manifest.getMainAttributes().putValue("Bundle-Version", version);
        manifest.getMainAttributes().putValue("Service-Component", "OSGI-INF/halved.xml");
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve(name)), manifest)) {
            jar.putNextEntry(new JarEntry("OSGI-INF/halved.xml"));
            jar.write("""
                    <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="halved">
                      <service><provide interface="org.statmux.api.Source"/></service>
                      <implementation class="%s"/>%s
                    </scr:component>""".formatted(Halved.class.getName(), extra).getBytes(StandardCharsets.UTF_8));
        }
        return folder.resolve(name);
    }
}
