package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which bundle serves a name that several have, and what the user is told. */
class NameClashIT {
    private static final String SHIPPED = "statmux.models.spectral";

    /** The bundle that serves a solver's name, and all that was printed on standard error. */
    private record Served(String bundle, String err) {}

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"0.0.1", "99.0.0"})
    void pluginWinsOverAShippedSolverWhateverItsVersion(String version) throws IOException {
        solver("example.mine", version, "spectral");
        Served served = list("spectral");
        assertThat(served.bundle()).isEqualTo("example.mine " + version);
        assertThat(served.err()).hasLineCount(1).containsSubsequence("'spectral'", "example.mine", "hides", SHIPPED);
    }

    @Test
    void newerCopyOfAShippedBundleServesInSilence() throws IOException {
        solver(SHIPPED, "99.0.0", "spectral");
        assertThat(list("spectral")).isEqualTo(new Served(SHIPPED + " 99.0.0", ""));
    }

    @Test
    void newerCopyOfAShippedBundleTakesNoNameFromAPlugin() throws IOException {
        solver(SHIPPED, "99.0.0", "spectral");
        solver("example.mine", "1.0.0", "spectral");
        assertThat(list("spectral").bundle()).isEqualTo("example.mine 1.0.0");
    }

    @Test
    void olderCopyOfAShippedBundleIsSaidToBeUnused() throws IOException {
        solver(SHIPPED, "0.9.0", "spectral");
        Served served = list("spectral");
        assertThat(served.bundle()).startsWith(SHIPPED).doesNotContain("0.9.0");
        assertThat(served.err()).hasLineCount(1).contains("0.9.0.jar is not used", served.bundle());
    }

    @Test
    void ofTwoPluginsTheHigherVersionWinsAndThenTheLaterPath() throws IOException {
        solver("example.a", "2.0.0", "gauge");
        solver("example.b", "2.0.0", "gauge");
        solver("example.c", "1.0.0", "gauge");
        Served served = list("gauge");
        assertThat(served.bundle()).isEqualTo("example.b 2.0.0");
        assertThat(served.err())
                .contains("'gauge' of the plug-in example.b 2.0.0 hides that of the plug-in example.a 2.0.0")
                .contains("'gauge' of the plug-in example.b 2.0.0 hides that of the plug-in example.c 1.0.0");
    }

    @Test
    void releaseOutranksItsSnapshot() throws IOException {
        solver("example.mine", "1.1.0.SNAPSHOT", "gauge");
        solver("example.mine", "1.1.0", "gauge");
        assertThat(list("gauge")).isEqualTo(new Served("example.mine 1.1.0", ""));
    }

    private void solver(String bundle, String version, String name) throws IOException {
        new TestPlugin(version, 1)
                .with("Bundle-SymbolicName", bundle)
                .withoutEntries("process")
                .withSolverNamed(name)
                .writeTo(folder.resolve(bundle + "-" + version + ".jar"));
    }

    private Served list(String name) {
        try (Embedded statmux = new Embedded(Embedded.HOME, "list", "--plugins", folder.toString())) {
            String atStart = statmux.err();
            Outcome listed = statmux.run("list", name, "--format", "json");
            Json solver = Json.parse(listed.answer()).get("solvers").single();
            return new Served(
                    solver.get("bundle").text() + " " + solver.get("version").text(), atStart + listed.err());
        }
    }
}
