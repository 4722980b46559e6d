package org.statmux.benchmarks.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.Mix;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.benchmarks.RandomChain;
import org.statmux.benchmarks.ShortBenchmark;
import org.statmux.simulation.sampling.Setting;
import org.statmux.spectral.FluidProcess;
import org.statmux.spectral.SpectralSolver;

/** The overflow of a Markov fluid, by fluid/spectral and by BuTools' FluidQueue. */
record FluidContest(
        Optional<Path> checkout, List<OnOff> classes, Optional<RandomChain> chain, double capacity, Question question)
        implements Contest {
    /** BuTools gives one minus the tail, so the levels stay where that has six digits left. */
    static FluidContest thousandSources(Optional<Path> checkout) {
        return new FluidContest(
                checkout,
                List.of(new OnOff(1000, 1, 1, 2.5)),
                Optional.empty(),
                333.33,
                Question.of(Metric.OVERFLOW).atLevels(0, 3, 5, 20));
    }

    /** statmux answers every metric of the conformance case, and BuTools only the overflow. */
    static FluidContest kosten(Optional<Path> checkout) {
        return new FluidContest(
                checkout,
                List.of(new OnOff(25, 2, 2.0 / 3, 2.5), new OnOff(50, 1, 4.0 / 3, 5.0 / 3)),
                Optional.empty(),
                38,
                Question.of(Metric.OVERFLOW, Metric.MEAN_QUEUE, Metric.MEAN_DELAY, Metric.DECAY_RATE, Metric.OVERLOAD)
                        .atLevels(0, 3, 20, 60));
    }

    static FluidContest generalChain(Optional<Path> checkout) {
        RandomChain chain = RandomChain.of(500);
        return new FluidContest(
                checkout,
                List.of(),
                Optional.of(chain),
                chain.view().meanRate() / 0.9,
                Question.of(Metric.OVERFLOW).atLevels(0, 3, 20, 60));
    }

    @Override
    public Reading solve() {
        Mix mix = new Mix(Stream.concat(
                        classes.stream().map(OnOff::traffic),
                        chain.stream().map(general -> TrafficClass.of("chain", general.view(), 1)))
                .toList());
        Answer answer =
                ShortBenchmark.solve(new FluidProcess(), new SpectralSolver(), mix, Link.of(capacity), question);
        return Reading.of(answer, question.points(Metric.OVERFLOW), 1);
    }

    @Override
    public List<Setting> settings(Path scratch) throws IOException {
        Path folder = Peers.butools(checkout);
        List<Object> words = new ArrayList<>(
                List.of("python3", "-B", Contest.driver("butools_fluid.py"), folder, "--capacity", capacity));
        question.levels().forEach(level -> Collections.addAll(words, "--level", level));
        classes.forEach(source -> Collections.addAll(
                words, "--on-off", source.count(), source.peak(), source.onPeriod(), source.offPeriod()));
        if (chain.isPresent()) {
            Collections.addAll(words, "--chain", write(chain.get().view(), scratch.resolve("chain.txt")));
        }
        int cores = Runtime.getRuntime().availableProcessors();
        return List.of(setting(words, "CR", cores), setting(words, "ADDA", cores), setting(words, "ADDA", 1));
    }

    private static Setting setting(List<Object> words, String algorithm, int threads) {
        ProcessBuilder driver = Contest.command(Stream.concat(words.stream(), Stream.of("--algorithm", algorithm)));
        Map<String, String> environment = driver.environment();
        // Where these are set, they hold NumPy to an older processor's kernels.
        environment.remove("OPENBLAS_CORETYPE");
        environment.remove("OPENBLAS_L2_SIZE");
        environment.put("OPENBLAS_NUM_THREADS", String.valueOf(threads));
        environment.put("OPENBLAS_VERBOSE", "2");
        return new Setting(algorithm + ", " + threads + (threads == 1 ? " thread" : " threads"), driver);
    }

    private static Path write(MarkovRate chain, Path file) throws IOException {
        return Files.write(
                file,
                Stream.concat(Arrays.stream(chain.generator()), Stream.of(chain.rates()))
                        .map(row ->
                                Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(" ")))
                        .toList());
    }
}
