package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs every example, by the commands in its comments if it has any. */
class ExamplesIT {
    private static final Pattern COMMAND = Pattern.compile("^#\\s+(?:\\./)?statmux (.*)$", Pattern.MULTILINE);
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");

    @TempDir
    static Path output;

    @AutoClose
    private static final Embedded STATMUX = new Embedded(Embedded.HOME, "run");

    @TestFactory
    List<DynamicTest> examples() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Embedded.ROOT.resolve("examples"))) {
            for (Path file :
                    files.filter(f -> f.toString().endsWith(".yaml")).sorted().toList()) {
                String text = Files.readString(file).replaceAll("\\\\\\n#", "");
                List<String> commands = COMMAND.matcher(text)
                        .results()
                        .map(match -> match.group(1))
                        .toList();
                for (String command :
                        commands.isEmpty() ? List.of("run " + Embedded.ROOT.relativize(file)) : commands) {
                    tests.add(dynamicTest(command, () -> Outcome.naming(command, () -> run(command))));
                }
            }
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    @Test
    void outputNeverReplacesTheTraceThatAScenarioReads() throws IOException {
        Path original = Embedded.ROOT.resolve("examples/bursty-data.csv");
        Path trace = Files.copy(original, output.resolve("kept.csv"));
        Path scenario = Files.writeString(
                output.resolve("kept.yaml"), "{link: {capacity: 1 Mb/s}, sources: [{model: trace, file: kept.csv}]}");
        Outcome outcome = STATMUX.run("run", scenario.toString(), "--output", trace.toString());
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains("would overwrite the input");
        assertThat(trace).hasSameBinaryContentAs(original);
    }

    /** This process cannot change its folder, so the files that the command reads and writes get absolute names. */
    private static void run(String command) {
        List<String> args = new ArrayList<>();
        List<Path> written = new ArrayList<>();
        for (Matcher words = WORD.matcher(command); words.find(); ) {
            String word = words.group().replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2");
            if (!args.isEmpty() && args.get(args.size() - 1).matches("--report|--output|-o")) {
                Path file = output.resolve(Path.of(word).getFileName());
                written.add(file);
                args.add(file.toString());
            } else {
                args.add(
                        word.startsWith("examples/")
                                ? Embedded.ROOT.resolve(word).toString()
                                : word);
            }
        }
        String printed = STATMUX.run(args.toArray(String[]::new)).answer();
        assertThat(printed).doesNotContain("NaN");
        assertThat(!printed.isBlank() || !written.isEmpty())
                .as("it gave results")
                .isTrue();
        assertThat(written).allSatisfy(file -> assertThat(file).isNotEmptyFile());
    }
}
