package org.statmux.benchmarks.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.statmux.benchmarks.measure.Figures;
import org.statmux.benchmarks.measure.Machine;
import org.statmux.benchmarks.measure.Program;
import org.statmux.benchmarks.measure.Stopwatch;
import org.statmux.runner.text.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Measures a whole command, from the shell to the answer. */
@Command(
        name = "start-up",
        description = "Builds the distribution, and prints the median time and peak resident memory of its `statmux run"
                + " SCENARIO`, with the class archive and without. It needs GNU time (Debian's package time).")
final class StartUp implements Callable<Integer> {
    private static final String GNU_TIME = "/usr/bin/time";
    private static final int RUNS = 9;

    @Parameters(paramLabel = "SCENARIO", arity = "0..1", description = "By default examples/voice-trunk.yaml.")
    private Path scenario = Machine.checkout().resolve("examples/voice-trunk.yaml");

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Program.succeeds(GNU_TIME, "--version")) {
            System.err.println(GNU_TIME + " is missing, or is not GNU time; Debian has it in the package time.");
            return 1;
        }
        Path cache = Files.createTempDirectory(Machine.checkout().resolve("benchmarks/target"), "cache");
        try {
            Program.run(withCache(
                    cache.toString(), Machine.checkout().resolve("statmux").toString(), "--version"));
            awaitArchive(cache);
            System.out.print(new TextTable(1)
                    .add("statmux run " + scenario.getFileName(), "time", "peak memory")
                    .add(measure("with the class archive", cache.toString()))
                    .add(measure("without it", ""))
                    .render(""));
            return 0;
        } catch (Program.Failure failure) {
            System.err.println(failure.getMessage());
            return 1;
        }
    }

    private List<String> measure(String name, String cache) {
        String statmux = Machine.checkout()
                .resolve("launcher/target/statmux/bin/statmux")
                .toString();
        ProcessBuilder command = withCache(cache, GNU_TIME, "-f", "%M", statmux, "run", scenario.toString());
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder peaks = DoubleStream.builder();
        for (int run = 0; run < RUNS; run++) {
            times.add(Stopwatch.seconds(() -> {
                String output = Program.run(command);
                peaks.add(1024 * Double.parseDouble(output.substring(output.lastIndexOf('\n') + 1)));
            }));
        }
        return List.of(
                name, Figures.time(Stopwatch.median(times.build())), Figures.memory(Stopwatch.median(peaks.build())));
    }

    private static ProcessBuilder withCache(String cache, String... words) {
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment().put("STATMUX_CACHE", cache);
        return command;
    }

    /** The first command writes the archive in the background. */
    private static void awaitArchive(Path cache) throws IOException, InterruptedException {
        for (int seconds = 0; seconds < 120; seconds++) {
            try (Stream<Path> files = Files.list(cache)) {
                if (files.anyMatch(file -> file.toString().endsWith(".jsa"))) {
                    return;
                }
            }
            Thread.sleep(1000);
        }
        throw new IOException("no class archive appeared in " + cache);
    }
}
