package org.statmux.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.statmux.cli.Terminal;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Catalogs;
import org.statmux.sources.OnOffSource;
import org.statmux.spectral.FluidProcess;
import org.statmux.spectral.SpectralSolver;

class RemarksTest {
    private static final String SCENARIO = """
            link: {capacity: 5, buffer: 10}
            sources:
              - {name: talk, model: on-off, count: 4, peak: 2, on-period: 1, off-period: 2}
              - {name: data, model: on-off, peak: 3, on-period: 1, off-period: 4}
            metrics: [loss]
            """;

    /** The fluid method is no more than an approximation for cells at random instants. */
    private static final String UNCONFIRMED = " --set sources.talk.emit=poisson";

    private record Printed(int exit, String out, String err) {}

    @TempDir
    Path folder;

    private Printed statmux(String command, String options) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        List<String> arguments = new ArrayList<>(List.of(
                command, Files.writeString(folder.resolve("s.yaml"), SCENARIO).toString()));
        arguments.addAll(List.of(("-m fluid " + options).split(" ", -1)));
        Catalogs catalogs = () -> Catalog.of(new OnOffSource(), new FluidProcess(), new SpectralSolver());
        Terminal terminal = new Terminal(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                () -> false);
        int exit = new Dispatcher(catalogs, List.of(), "9.9", terminal).execute(arguments.toArray(String[]::new));
        return new Printed(exit, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    @Test
    void strictPassesAConfirmedAnswer() throws IOException {
        Printed printed = statmux("run", "--strict");
        assertThat(printed.exit()).isZero();
        assertThat(printed.err()).isEmpty();
    }

    @Test
    void strictStillPrintsAnUnconfirmedAnswerAndExplainsItsExitCode() throws IOException {
        String search = "--find capacity --target loss<=1e-6" + UNCONFIRMED;
        Printed lenient = statmux("size", search);
        Printed strict = statmux("size", search + " --strict");
        assertThat(List.of(lenient.exit(), strict.exit())).containsExactly(0, 3);
        assertThat(strict.out()).isEqualTo(lenient.out()).contains("is probably about");
        assertThat(strict.err().lines())
                .containsExactly(
                        "statmux: the exit code is 3, as --strict is given and the answer by fluid/spectral is not confirmed");
    }

    @Test
    void csvSendsDoubtAndWarningsToStandardErrorOnce() throws IOException {
        Printed printed = statmux("run", "--format csv --sweep link.load=1.1,1.2" + UNCONFIRMED);
        assertThat(printed.out()).hasLineCount(3);
        assertThat(printed.err()).containsOnlyOnce("This is not confirmed").containsOnlyOnce("Warning: The load is");
    }

    @Test
    void jsonHoldsThemItself() throws IOException {
        Printed printed = statmux("run", "--format json --set link.load=1.1" + UNCONFIRMED);
        assertThat(printed.out()).contains("\"confirmed\": false", "\"warnings\": [");
        assertThat(printed.err()).isEmpty();
    }
}
