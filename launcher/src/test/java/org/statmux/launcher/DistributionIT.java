package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.statmux.launcher.Eventually.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archives, unpacked elsewhere and run as processes. */
class DistributionIT {
    private static final String EXAMPLE = "examples/voice-trunk.yaml";

    @TempDir
    Path folder;

    private Path temporary;
    private Shell shell;

    @BeforeEach
    void prepare() throws IOException {
        temporary = Files.createDirectory(folder.resolve("tmp"));
        shell = new Shell(folder).with("TMPDIR", temporary);
    }

    @Test
    void runsThroughSymbolicLinksFromAnOddFolder() throws Exception {
        Path home = Files.move(shell.unpack("zip"), folder.resolve("my tools 100%"));
        Files.createSymbolicLink(Files.createDirectory(folder.resolve("bin")).resolve("first"), Path.of("../second"));
        Files.createSymbolicLink(folder.resolve("second"), home.resolve("bin/statmux"));
        Outcome outcome = shell.run(folder.resolve("bin/first"), "run", home.resolve(EXAMPLE));
        assertThat(outcome.answer()).contains("fluid/spectral");
        assertThat(outcome.err()).isEmpty();
        assertThat(Files.readString(home.resolve("bin/statmux.cmd"))).contains("statmux.launcher.jar", "\r\n");
    }

    @Test
    void runsInParallelFromAReadOnlyInstallAndLeavesNothingBehind() throws Exception {
        Path home = shell.unpack("tar.gz");
        shell.run("chmod", "-R", "a-w", home).answer();
        // Root may write anywhere, so look at the files as well.
        String before = shell.run("ls", "-lR", home).answer();
        try {
            List<Shell.Running> runs = new ArrayList<>();
            for (int i = 0; i < 3; i++) {
                runs.add(shell.start(home.resolve("bin/statmux"), "run", home.resolve(EXAMPLE), "--format", "json"));
            }
            Set<Json> answers = new HashSet<>();
            for (Shell.Running run : runs) {
                answers.add(
                        Json.parse(run.await().answer()).get("results").single().get("values"));
            }
            assertThat(answers).hasSize(1);
            assertThat(shell.run("ls", "-lR", home).answer()).isEqualTo(before);
            assertThat(temporary).isEmptyDirectory();
        } finally {
            shell.run("chmod", "-R", "u+w", home).answer();
        }
    }

    @Test
    void removingABundleRemovesItsMethodAndNothingElse() throws Exception {
        Path home = shell.unpack("tar.gz");
        shell.run("sh", "-c", "rm statmux-*/bundles/statmux.models.spectral-*.jar")
                .answer();
        try (Embedded statmux = new Embedded(home, "run")) {
            String example = home.resolve(EXAMPLE).toString();
            Outcome outcome = statmux.run("run", example, "--method", "fluid/spectral");
            assertThat(outcome.exit()).isEqualTo(2);
            assertThat(outcome.err()).contains("fluid", "installed").doesNotContain("\tat ");
            assertThat(statmux.run("list").answer()).doesNotContain("spectral").contains("asymptotic");
            assertThat(statmux.run("run", example, "--method", "descriptor/asymptotic")
                            .answer())
                    .contains("overflow");
        }
    }

    @Test
    void saysWhatADamagedInstallLacks() throws Exception {
        Path home = shell.unpack("tar.gz");
        shell.run("sh", "-c", "rm statmux-*/bundles/picocli-*.jar").answer();
        Outcome outcome = shell.run(home.resolve("bin/statmux"), "list");
        assertThat(outcome.exit()).isEqualTo(3);
        assertThat(outcome.err())
                .contains("needs the package picocli", "Unpack the distribution again")
                .doesNotContain("\tat ");
    }

    @Test
    void aSignalLetsTheRunPrintWhatItHas() throws Exception {
        Path home = shell.unpack("tar.gz");
        new TestPlugin("1.0.0", 7).failingIn("time").writeTo(home.resolve("plugins/slow.jar"));
        Files.writeString(folder.resolve("probe.yaml"), TestPlugin.SCENARIO);
        try (Shell.Running run = shell.start(home.resolve("bin/statmux"), "run", "probe.yaml", "--format", "json")) {
            eventually(() -> assertThat(run.err()).content().contains("solving"));
            run.process().destroy();
            TestPlugin.assertAnswer(run.await().out(), 7, "1.0.0");
        }
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void namesEveryLibraryWithItsLicence() throws Exception {
        Path home = shell.unpack("tar.gz");
        try (Stream<Path> files = Files.walk(home)) {
            List<String> libraries = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".jar") && !name.startsWith("statmux."))
                    .map(name -> name.replaceFirst("(-[\\d.]+)?\\.jar$", ""))
                    .toList();
            assertThat(home.resolve("licenses/README.txt")).content().contains(libraries);
        }
        assertThat(home.resolve("licenses/commons-math3/META-INF/NOTICE.txt")).isNotEmptyFile();
        assertThat(home.resolve("licenses/statmux.report/echarts/NOTICE")).isNotEmptyFile();
    }

    @Test
    void makesAClassArchiveAndUsesIt() throws Exception {
        String log = shell.withClassArchive(folder.resolve("cache"))
                .with("STATMUX_OPTS", "-Xlog:class+load")
                .run(Embedded.HOME.resolve("bin/statmux"), "--version")
                .answer();
        assertThat(log)
                .containsPattern("statmux \\d+\\.")
                .contains("org.apache.felix.framework.Felix source: shared objects file");
    }
}
