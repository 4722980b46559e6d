package org.statmux.benchmarks.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.statmux.benchmarks.measure.Figures;
import org.statmux.benchmarks.measure.Machine;
import org.statmux.benchmarks.measure.Program;
import org.statmux.formats.text.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Measures a whole command, from the shell to the answer. */
@Command(
        name = "start-up",
        description = "Builds the distribution, and prints the median time and peak resident memory of its `statmux run"
                + " SCENARIO`, with the class archive and without. It needs GNU time (Debian's package time).")
final class StartUp implements Callable<Integer> {
    private static final int RUNS = 9;

    @Parameters(paramLabel = "SCENARIO", arity = "0..1", description = "By default examples/voice-trunk.yaml.")
    private Path scenario = Machine.checkout().resolve("examples/voice-trunk.yaml");

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Launcher.canMeasure()) {
            return 1;
        }
        try {
            Launcher launcher = Launcher.built();
            System.out.print(new TextTable(1)
                    .add("statmux run " + scenario.getFileName(), "time", "peak memory")
                    .add(measure("with the class archive", launcher))
                    .add(measure("without it", new Launcher("")))
                    .render(""));
            return 0;
        } catch (Program.Failure failure) {
            System.err.println(failure.getMessage());
            return 1;
        }
    }

    private List<String> measure(String name, Launcher launcher) {
        Launcher.Cost cost = Launcher.Cost.median(Stream.generate(() -> launcher.measure("run", scenario.toString()))
                .limit(RUNS)
                .toList());
        return List.of(name, Figures.time(cost.seconds()), Figures.memory(cost.bytes()));
    }
}
