package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The SDK's jar, copied away from the distribution and alone on the class path. */
class LibraryIT {
    private static final Path TOOLS = Path.of(System.getProperty("java.home"), "bin");
    private static final Path TRUNK = Embedded.ROOT.resolve("examples/voice-trunk.yaml");

    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void copyTheJar() throws IOException {
        Files.copy(Embedded.HOME.resolve("sdk/statmux.jar"), folder.resolve("statmux.jar"));
        shell = new Shell(folder);
    }

    /** Reference: the command line of release 1.0.0. */
    @Test
    void theExampleCountsTheCalls() throws Exception {
        Outcome outcome = new Shell(shell.unpack("tar.gz"))
                .run(TOOLS.resolve("java"), "-cp", "sdk/statmux.jar", "examples/java/Calls.java");
        assertThat(outcome.answer()).startsWith("48 calls");
        assertThat(outcome.err()).isEmpty();
    }

    @Test
    void itHasTheServicesOfTheCommandLineAndGivesItsResults() throws Exception {
        String printed = java("statmux.jar", """
                Statmux statmux = Statmux.create();
                System.out.println(String.join(" ", statmux.methods()));
                System.out.println(statmux.sources().size());
                statmux.sweep(statmux.read(java.nio.file.Path.of(args[0])), Axis.parse("link.buffer=20 ms,50 ms"))
                        .sizing(Goal.count("voice"), Target.parse("loss<=1e-6"))
                        .writeJson(new java.io.OutputStreamWriter(System.out, "UTF-8"));
                """, TRUNK);
        try (Embedded statmux = new Embedded(Embedded.HOME, "size")) {
            Json listing = Json.parse(statmux.run("list", "--format", "json").answer());
            String methods =
                    listing.get("methods").items().stream().map(Json::text).collect(Collectors.joining(" "));
            String results = statmux.run(
                            "size",
                            TRUNK.toString(),
                            "--sweep",
                            "link.buffer=20 ms,50 ms",
                            "--find",
                            "count:voice",
                            "--target",
                            "loss<=1e-6",
                            "--format",
                            "json")
                    .answer();
            assertThat(untimed(printed))
                    .isEqualToNormalizingNewlines(
                            methods + "\n" + listing.get("sources").items().size() + "\n" + untimed(results));
        }
    }

    @Test
    void itFindsAPluginOnTheClassPathOrInAFolder() throws Exception {
        new TestPlugin("1.0.0", 7)
                .writeTo(Files.createDirectory(folder.resolve("more")).resolve("probe.jar"));
        String run = """
                Statmux statmux = Statmux.builder().plugins(java.nio.file.Path.of(args[0])).build();
                statmux.run(statmux.parse(args[1])).writeJson(new java.io.OutputStreamWriter(System.out, "UTF-8"));
                """;
        Files.createDirectory(folder.resolve("empty"));
        TestPlugin.assertAnswer(java("statmux.jar", run, "more", TestPlugin.SCENARIO), 7, "1.0.0");
        TestPlugin.assertAnswer(
                java("statmux.jar" + File.pathSeparator + "more/probe.jar", run, "empty", TestPlugin.SCENARIO),
                7,
                "1.0.0");
    }

    @Test
    void theSdkHasJavadocForTheLibraryAndTheApi() {
        Path pages = Embedded.HOME.resolve("sdk/javadoc/org/statmux");
        assertThat(pages.resolve("library/Statmux.html")).isNotEmptyFile();
        assertThat(pages.resolve("api/queue/Metric.html")).isNotEmptyFile();
        assertThat(pages.resolve("api/internal")).doesNotExist();
    }

    @Test
    @Tag("slow")
    void theManualsPageRunsInJshell() throws Exception {
        String page = Files.readString(Embedded.ROOT.resolve("docs/library.md"));
        String snippets = Pattern.compile("(?ms)^```java\\n(.*?)^```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        Files.writeString(folder.resolve("page.jsh"), snippets + "/exit\n");
        shell.run("cp", "-R", Embedded.ROOT.resolve("examples"), ".").answer();

        Outcome outcome = shell.run(
                TOOLS.resolve("jshell"),
                "-J-Djava.util.prefs.userRoot=" + folder,
                "--class-path",
                "statmux.jar",
                "page.jsh");

        assertThat(outcome.answer() + outcome.err())
                .contains("48 calls", "link.buffer,method")
                .doesNotContain("Error", "Exception");
    }

    private String java(String classPath, String statements, Object... args) throws Exception {
        Files.writeString(
                folder.resolve("Main.java"),
                "import org.statmux.library.*; class Main { public static void main(String[] args) throws Exception {"
                        + statements + "}}");
        Stream<Object> command =
                Stream.of(TOOLS.resolve("java"), "-XX:TieredStopAtLevel=1", "-cp", classPath, "Main.java");
        Outcome outcome = shell.run(Stream.concat(command, Stream.of(args)).toArray());
        assertThat(outcome.err()).isEmpty();
        return outcome.answer();
    }

    private static String untimed(String json) {
        return json.replaceAll("\"seconds\": .*", "");
    }
}
