package org.statmux.benchmarks.peers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.benchmarks.measure.Program;
import org.statmux.benchmarks.peers.Contest.PeerMissing;
import org.statmux.benchmarks.peers.Contest.Setting;

/** Finds the peers that several contests use. */
final class Peers {
    private Peers() {}

    /** Returns the folder of BuTools' Python package. */
    static Path butools(Optional<Path> checkout) {
        Path folder = checkout.orElseThrow(() -> new PeerMissing("give a BuTools checkout with --butools"))
                .resolve("Python");
        if (!Files.isDirectory(folder.resolve("butools"))) {
            throw new PeerMissing(folder.resolve("butools") + " is no folder; --butools takes the checkout's root");
        }
        if (!Program.succeeds("python3", "-c", "import numpy, scipy")) {
            throw new PeerMissing("BuTools needs python3 with NumPy and SciPy");
        }
        return folder;
    }

    /** Compiles a driver for ns-3, and returns it with each of the schedulers of events. */
    static List<Setting> ns3(String name, Path scratch, List<String> arguments) {
        if (!Program.succeeds("g++", "--version") || !Files.exists(Path.of("/usr/include/ns3/core-module.h"))) {
            throw new PeerMissing("ns-3 needs Debian's packages libns3-dev, libgsl-dev and g++");
        }
        String driver = scratch.resolve(name).toString();
        Program.run(
                "g++",
                "-std=c++17",
                "-O3",
                "-march=native",
                "-DNDEBUG",
                Contest.driver(name + ".cc"),
                "-o",
                driver,
                "-lns3-network",
                "-lns3-core");
        return Stream.of("Map", "Heap", "List", "Calendar", "PriorityQueue")
                .map(scheduler -> new Setting(
                        scheduler + "Scheduler",
                        Contest.command(
                                Stream.concat(Stream.of(driver, "--scheduler=" + scheduler), arguments.stream()))))
                .toList();
    }
}
