package org.statmux.benchmarks.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.statmux.benchmarks.measure.Machine;
import picocli.CommandLine.Parameters;

/** The mixes that a command measures. */
final class Mixes {
    @Parameters(
            paramLabel = "SCENARIO",
            description = "By default examples/campus.yaml and the scenarios in benchmarks/mixes.")
    private List<Path> named = List.of();

    List<Path> files() throws IOException {
        if (!named.isEmpty()) {
            return named;
        }
        try (Stream<Path> files = Files.list(Machine.checkout().resolve("benchmarks/mixes"))) {
            return Stream.concat(Stream.of(Machine.checkout().resolve("examples/campus.yaml")), files.sorted())
                    .toList();
        }
    }
}
