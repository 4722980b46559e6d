package org.statmux.benchmarks.peers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.statmux.api.Progress;
import org.statmux.api.input.Parameters;
import org.statmux.api.input.WorkUnit;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Mix;
import org.statmux.benchmarks.measure.Program;
import org.statmux.formats.input.Inputs;
import org.statmux.simulation.Paths;
import org.statmux.simulation.PathsProcess;
import org.statmux.simulation.SimulationSolver;
import org.statmux.simulation.sampling.Setting;

/** The loss of evenly spaced voice cells, simulated on one thread by paths/simulation and by ns-3. */
final class SimulationContest implements Contest {
    private static final OnOff VOICE = OnOff.VOICE;
    private static final Link LINK = VOICE.linkAt(0.9).withBuffer(100);
    private static final Question QUESTION = Question.of(Metric.LOSS);
    /** The seconds that ns-3 simulates: about six million cells. */
    private static final int DURATION = 5000;

    /** Parallel streams stay in the pool that they start in. */
    private static final ForkJoinPool ONE_THREAD = new ForkJoinPool(1);

    @Override
    public Reading solve() {
        Answer answer = CompletableFuture.supplyAsync(SimulationContest::simulate, ONE_THREAD)
                .join();
        Value loss = answer.values().get(0);
        Value.Interval interval = loss.interval().orElseThrow();
        // The cells of the warm-up take time here, but do not count.
        Detail.Group sampling = (Detail.Group) entry(answer.details(), "plain-sampling");
        double cells = ((Detail.Quantity) entry(sampling, "offered")).value();
        return new Reading(List.of(loss.value()), (interval.high() - interval.low()) / 2, cells);
    }

    private static Answer simulate() {
        PathsProcess process = new PathsProcess();
        SimulationSolver solver = new SimulationSolver();
        Parameters even = Inputs.parameters(process.description().parameters(), Map.of("emit", "even"), WorkUnit.CELL);
        Parameters precise =
                Inputs.parameters(solver.description().parameters(), Map.of("precision", "0.02"), WorkUnit.CELL);
        Paths paths = process.superpose(Mix.of(VOICE.traffic()), LINK, even, Progress.NONE)
                .model();
        return solver.solve(paths, LINK, QUESTION, precise, Progress.NONE);
    }

    private static Detail entry(Detail.Group group, String key) {
        return Objects.requireNonNull(group.entries().get(key), key);
    }

    @Override
    public List<Setting> settings(Path scratch) {
        if (!Program.succeeds("g++", "--version") || !Files.exists(Path.of("/usr/include/ns3/core-module.h"))) {
            throw new PeerMissing("ns-3 needs Debian's packages libns3-dev, libgsl-dev and g++");
        }
        String driver = scratch.resolve("ns3_voice").toString();
        Program.run(
                "g++",
                "-std=c++17",
                "-O3",
                "-march=native",
                "-DNDEBUG",
                Contest.driver("ns3_voice.cc"),
                "-o",
                driver,
                "-lns3-network",
                "-lns3-core");
        return Stream.of("Map", "Heap", "List", "Calendar", "PriorityQueue")
                .map(scheduler -> new Setting(
                        scheduler + "Scheduler",
                        new ProcessBuilder(
                                driver,
                                "--scheduler=" + scheduler,
                                "--calls=" + VOICE.count(),
                                "--peak=" + VOICE.peak(),
                                "--on=" + VOICE.onPeriod(),
                                "--off=" + VOICE.offPeriod(),
                                "--capacity=" + LINK.capacity(),
                                "--buffer=" + Math.round(LINK.buffer()),
                                "--duration=" + DURATION)))
                .toList();
    }
}
