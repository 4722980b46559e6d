package org.statmux.benchmarks.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.statmux.benchmarks.measure.Machine;
import org.statmux.benchmarks.measure.Program;
import org.statmux.benchmarks.measure.Stopwatch;

/**
 * Runs the checkout's distribution as a whole process.
 *
 * @param cache the folder of its class archive; empty for none
 */
record Launcher(String cache) {
    private static final String GNU_TIME = "/usr/bin/time";

    /** The time of a process, and its peak resident memory. */
    record Cost(double seconds, double bytes) {
        static Cost median(List<Cost> runs) {
            return new Cost(
                    Stopwatch.median(runs.stream().mapToDouble(Cost::seconds)),
                    Stopwatch.median(runs.stream().mapToDouble(Cost::bytes)));
        }
    }

    /** Returns whether GNU time is installed, and says so if it is not. */
    static boolean canMeasure() {
        boolean isThere = Program.succeeds(GNU_TIME, "--version");
        if (!isThere) {
            System.err.println(GNU_TIME + " is missing, or is not GNU time; Debian has it in the package time.");
        }
        return isThere;
    }

    /** Builds the distribution, and a fresh class archive for it. */
    static Launcher built() throws IOException, InterruptedException {
        Path cache = Files.createTempDirectory(Machine.checkout().resolve("benchmarks/target"), "cache");
        Launcher launcher = new Launcher(cache.toString());
        Program.run(
                launcher.command(Stream.of(Machine.checkout().resolve("statmux").toString(), "--version")));
        awaitArchive(cache);
        return launcher;
    }

    /**
     * Runs {@code statmux} once.
     *
     * @throws Program.Failure unless it exits with 0
     */
    Cost measure(String... arguments) {
        String statmux = Machine.checkout()
                .resolve("launcher/target/statmux/bin/statmux")
                .toString();
        ProcessBuilder command = command(Stream.concat(Stream.of(GNU_TIME, "-f", "%M", statmux), Stream.of(arguments)));
        long start = System.nanoTime();
        String output = Program.run(command);
        double seconds = (System.nanoTime() - start) / 1e9;
        return new Cost(seconds, 1024 * Double.parseDouble(output.substring(output.lastIndexOf('\n') + 1)));
    }

    private ProcessBuilder command(Stream<String> words) {
        ProcessBuilder command = new ProcessBuilder(words.toList());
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
