package org.statmux.benchmarks.peers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.Mix;
import org.statmux.benchmarks.ShortBenchmark;
import org.statmux.benchmarks.measure.Program;
import org.statmux.bmmpp.mg1.Mg1Solver;
import org.statmux.bmmpp.process.BmmppProcess;
import org.statmux.simulation.sampling.Setting;

/** The overflow and mean queue of MMPP/D/1, by bmmpp/mg1 and by Q-MAM's Q_CT_MAP_D_C. */
record CellContest(Optional<Path> checkout) implements Contest {
    private static final OnOff VOICE = OnOff.VOICE;
    private static final Link LINK = VOICE.linkAt(0.7);
    private static final Question QUESTION =
            Question.of(Metric.OVERFLOW, Metric.MEAN_QUEUE).atLevels(0, 10, 100, 300);

    @Override
    public Reading solve() {
        Answer answer =
                ShortBenchmark.solve(new BmmppProcess(), new Mg1Solver(), Mix.of(VOICE.traffic()), LINK, QUESTION);
        return Reading.of(answer, QUESTION.points(), 1);
    }

    @Override
    public List<Setting> settings(Path scratch) {
        Path folder = checkout.orElseThrow(() -> new PeerMissing("give a line-solver checkout with --qmam"))
                .resolve("matlab/lib/thirdparty");
        if (!Files.isDirectory(folder.resolve("QMAM"))) {
            throw new PeerMissing(folder.resolve("QMAM") + " is no folder; --qmam takes the root of line-solver");
        }
        if (!Program.succeeds("octave-cli", "--version")) {
            throw new PeerMissing("Q-MAM needs Octave (Debian's package octave)");
        }
        // Left alone, it works to 1e-14 and 1e-10. The second limits stop it about where its answer is good enough.
        return List.of(setting(folder, 10_000, 3000), setting(folder, 1800, 1200));
    }

    private static Setting setting(Path folder, int iterations, int components) {
        Stream<Object> words = Stream.of(
                "octave-cli",
                "--norc",
                "--no-history",
                "--quiet",
                Contest.driver("qmam_voice.m"),
                folder,
                iterations,
                components,
                VOICE.count(),
                VOICE.peak(),
                VOICE.onPeriod(),
                VOICE.offPeriod(),
                LINK.capacity());
        return new Setting(
                "MaxNumIt " + iterations + ", MaxNumComp " + components,
                Contest.command(Stream.concat(words, QUESTION.levels().stream())));
    }
}
