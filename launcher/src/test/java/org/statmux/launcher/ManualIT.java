package org.statmux.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the {@code sh} blocks of the README and the manual that call {@code ./statmux}, each page in a folder of its own
 * with a copy of the examples. A command that is meant to fail ends in a comment such as {@code # exits 1}.
 */
@Tag("slow")
class ManualIT {
    private static final Pattern BLOCK = Pattern.compile("^```sh\\n(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL);

    /** Commands that fetch or build statmux itself, never end, or need a server: other tests cover those. */
    private static final Pattern LEFT_OUT = Pattern.compile(
            "^(git |cd statmux|mvn .*verify|\\.ci/|benchmarks/|curl |.*statmux serve).*$", Pattern.MULTILINE);

    @TempDir
    static Path folders;

    @TestFactory
    List<DynamicTest> pages() throws Exception {
        new Shell(folders).withClassArchive(folders.resolve("cache"));
        List<DynamicTest> tests = new ArrayList<>();
        // Most of a command's time is its start, on one thread, so two pages run at once.
        ExecutorService runners = Executors.newFixedThreadPool(2);
        try (Stream<Path> manual = Files.walk(Embedded.ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(Embedded.ROOT.resolve("README.md")), manual.sorted())
                    .toList()) {
                String script = page.toString().endsWith(".md") ? script(Files.readString(page)) : "";
                if (script.contains("./statmux")) {
                    String name = Embedded.ROOT.relativize(page).toString();
                    Future<Outcome> outcome = runners.submit(() -> run(script));
                    tests.add(dynamicTest(name, () -> Outcome.naming(name, () -> check(outcome.get()))));
                }
            }
        } finally {
            runners.shutdown();
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    private static String script(String page) {
        String blocks = BLOCK.matcher(page)
                .results()
                .map(block -> block.group(1).replace("\\\n", " "))
                .filter(block -> block.contains("./statmux"))
                .collect(Collectors.joining());
        return LEFT_OUT.matcher(blocks)
                .replaceAll("")
                .replaceAll("(?m)^(.*\\S) +# exits (\\d).*$", "$1 && exit 9 || [ \\$? = $2 ]");
    }

    private static Outcome run(String script) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(folders, "page");
        Path link = Files.createSymbolicLink(folder.resolve("statmux"), Embedded.HOME.resolve("bin/statmux"));
        Shell shell = new Shell(folder).with("STATMUX_CACHE", folders.resolve("cache"));
        shell.run("cp", "-R", Embedded.ROOT.resolve("examples"), ".").answer();
        Outcome outcome = shell.run("sh", "-exc", script);
        // JUnit would warn of a link that leads out of its folder.
        Files.delete(link);
        return outcome;
    }

    private static void check(Outcome outcome) {
        assertThat(outcome.exit()).as(outcome.err()).isZero();
        assertThat(outcome.out() + outcome.err()).doesNotContain("\tat ", "NaN");
    }
}
