package org.statmux.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.cli.Destination;
import org.statmux.cli.Terminal;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Catalogs;
import org.statmux.sources.OnOffSource;

class DispatcherTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    private int statmux(String... arguments) {
        Terminal terminal = new Terminal(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                () -> false);
        Catalogs catalogs = () -> Catalog.of(new OnOffSource());
        return new Dispatcher(catalogs, List.of(), "9.9", terminal).execute(arguments);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "rnu|did you mean 'run'?",
                "run s.yaml --formt json|did you mean '--format'?",
                "run absent.yaml|absent.yaml: cannot be read: no such file",
                "size s.yaml --find buffer|--target",
                "run s.yaml --format xml|--format: unknown value 'xml'; choose from table, json, csv",
                "list -o page.html|--report writes a page",
                "list on-of|did you mean 'on-off'?"
            })
    void misuseGetsOneLineAndExitCode2(String arguments, String message) {
        assertThat(statmux(arguments.split(" ", -1))).isEqualTo(2);
        assertThat(err.toString(StandardCharsets.UTF_8)).contains(message).hasLineCount(1);
        assertThat(out.size()).isZero();
    }

    @Test
    void helpHasExamplesAndListShowsParameters() {
        assertThat(List.of(
                        statmux("--version"), statmux("size", "--help"), statmux("list", "ON-OFF", "--plugins", "x")))
                .containsOnly(0);
        assertThat(out.toString(StandardCharsets.UTF_8)).contains("statmux 9.9", "Examples:", "off-period");
    }

    /** Scripts depend on these, so none may be renamed or removed. */
    @ParameterizedTest
    @CsvSource({
        "run, -m --method --set --sweep --require --per-class --strict --report --format -o --output --plugins -h --help",
        "size, -m --method --set --sweep --require --per-class --strict --report --format -o --output --find --target --plugins -h --help",
        "list, --format -o --output --plugins -h --help"
    })
    void theFlagsAreThoseReleased(String command, String flags) {
        assertThat(statmux("help", command)).isZero();
        Stream<String> shown = Pattern.compile("(?m)^ {2,6}(?:(-\\w), )?(--[a-z-]+)")
                .matcher(out.toString(StandardCharsets.UTF_8).split("Examples:", 2)[0])
                .results()
                .flatMap(line -> Stream.of(line.group(1), line.group(2)))
                .filter(Objects::nonNull);
        assertThat(shown).containsExactlyInAnyOrder(flags.split(" ", -1));
    }

    @Test
    void aReaderThatHasSeenEnoughGetsNoComplaint() {
        Terminal terminal = new Terminal(System.out, new PrintStream(err, true, StandardCharsets.UTF_8), () -> false);
        assertThat(Dispatcher.explain(new UncheckedIOException(new Destination.ReaderGoneException()), terminal))
                .isEqualTo(141);
        assertThat(err.size()).isZero();
    }

    @Test
    void badInputLeavesAnEarlierOutputAlone() throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), "link: {capacity: -1}");
        Path output = Files.writeString(folder.resolve("out.json"), "good");
        assertThat(statmux("run", scenario.toString(), "--output", output.toString()))
                .isEqualTo(2);
        assertThat(output).hasContent("good");
        assertThat(folder.toFile().list()).hasSize(2);
    }
}
