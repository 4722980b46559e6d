package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The projects that {@code new-plugin} writes build as they are, pass their contracts and answer their example. */
@Tag("slow")
class NewPluginIT {
    @TempDir
    Path folder;

    /** A source's project goes through all this, and more, in the manual and in the test of the server. */
    @ParameterizedTest
    @CsvSource({"process, my-2nd-try/spectral", "solver, fluid/my-2nd-try"})
    void buildsAndAnswers(String kind, String method) throws Exception {
        Path project = folder.resolve("My 2nd_try");
        try (Embedded statmux = new Embedded(Embedded.HOME, "new-plugin")) {
            statmux.run("new-plugin", project.toString(), "--kind", kind).answer();
        }
        assertThat(new Shell(project).run("mvn", "-B", "package").answer())
                .containsPattern("Tests run: ([5-9]|1\\d), Failures: 0")
                .doesNotContain("[WARNING]");
        try (Embedded statmux = new Embedded(Embedded.HOME, "run", "--plugins=" + project.resolve("target"))) {
            String answer = statmux.run("run", project.resolve("example.yaml").toString(), "--format", "json")
                    .answer();
            List<Json> results = Json.parse(answer).get("results").items();
            assertThat(results)
                    .extracting(result -> result.get("method").text())
                    .containsExactly(method, "fluid/spectral");
            double exact =
                    results.get(1).get("values").items().get(0).get("value").number();
            assertThat(results.get(0).get("values").items().get(0).get("value").number())
                    .isCloseTo(exact, withinPercentage(20));
        }
    }

    @Test
    void aFormatBuildsAndIsUsedWhereverATraceIsRead() throws Exception {
        Path project = folder.resolve("probe");
        try (Embedded statmux = new Embedded(Embedded.HOME, "new-plugin")) {
            statmux.run("new-plugin", project.toString(), "--kind", "format").answer();
        }
        assertThat(new Shell(project).run("mvn", "-B", "package").answer())
                .containsPattern("Tests run: [5-9], Failures: 0")
                .doesNotContain("[WARNING]");
        String log = project.resolve("example.log").toString();
        try (Embedded statmux = new Embedded(Embedded.HOME, "run", "--plugins=" + project.resolve("target"))) {
            assertThat(statmux.run("list", "--format", "csv").answer())
                    .contains("format,probe,example.probeformat,1.0.0,channel,");
            // The log has four packets of 500 B on channel b.
            assertThat(statmux.run("inspect", log, "--channel", "b", "--format", "csv")
                            .answer())
                    .contains("total,,,2000,byte");
            assertThat(statmux.run("run", project.resolve("example.yaml").toString())
                            .answer())
                    .contains("Read as probe.");
            assertThat(statmux.run("run", log, "--set", "sources.trace.channel=a")
                            .answer())
                    .contains("Read as probe.");
        }
    }

    @Test
    void refusesToOverwriteOrToTakeAnInstalledName() throws IOException {
        Path work =
                Files.writeString(Files.createDirectory(folder.resolve("busy")).resolve("pom.xml"), "mine");
        try (Embedded statmux = new Embedded(Embedded.HOME, "new-plugin")) {
            assertRefused(statmux.run("new-plugin", work.getParent().toString()), "not empty");
            assertRefused(statmux.run("new-plugin", folder.resolve("video").toString()), "--name");
            assertRefused(statmux.run("new-plugin", folder.resolve("123").toString()), "--name");
            assertRefused(statmux.run("new-plugin", folder.resolve("fresh").toString(), "--kind", "solvr"), "solver");
        }
        assertThat(work).hasContent("mine");
        assertThat(folder.toFile().list()).containsExactly("busy");
    }

    private static void assertRefused(Outcome outcome, String hint) {
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains(hint);
    }
}
