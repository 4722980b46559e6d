package org.statmux.benchmarks.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.statmux.api.Progress;
import org.statmux.api.queue.Link;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.benchmarks.Standard;
import org.statmux.benchmarks.measure.Figures;
import org.statmux.benchmarks.measure.ProcessorClock;
import org.statmux.benchmarks.measure.Stopwatch;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.scenario.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures what it costs to sample a rare loss, here and in another release. */
@Command(
        name = "sampling",
        description = {
            "Prints the processor time in which paths/simulation samples the loss of on-off mixes to within 10%%. Runs"
                    + " are warm and in this process, and each figure is a mean over seeds. It counts all threads but"
                    + " the compiler's and the collector's. A figure after > did not reach the precision in the limit.",
            "",
            "It exits with 1 if this build does not reach the precision, or if the other distribution's time is, in"
                    + " the median, less than 20 times this build's.",
            ""
        })
final class SamplingTime implements Callable<Integer> {
    private static final double PRECISION = 0.1;
    private static final double LEAST_RATIO = 20;

    /** The simulator's interval is symmetric in the logarithm, and so a little wider than its precision. */
    private static final double WIDEST = 1.05 * PRECISION;

    private static final double WARM_SECONDS = 0.5;
    private static final double MEASURED_SECONDS = 2;
    private static final int MOST_SEEDS = 10;
    private static final String ROW = "%-18s %12s %12s %10s%n";

    @Mixin
    private final Mixes mixes = new Mixes();

    @Option(names = "--against", paramLabel = "DIR", description = "An installed distribution, such as release 1.0.0.")
    private @Nullable Path other;

    @Option(names = "--limit", paramLabel = "SECONDS", description = "The time-limit of a run; by default 120.")
    private double limit = 120;

    private record Cost(double seconds, boolean isPrecise) {
        String shown(String figure) {
            return (isPrecise ? "" : "> ") + figure;
        }
    }

    @Override
    public Integer call() throws IOException, ReflectiveOperationException {
        if (other != null && !Files.isDirectory(other.resolve("bundles"))) {
            System.err.println(other + " is no distribution of statmux: it has no folder bundles.");
            return 1;
        }
        ToDoubleBiFunction<double[][], Map<String, Object>> own = new LossSampler();
        ToDoubleBiFunction<double[][], Map<String, Object>> theirs = other == null ? null : LossSampler.of(other);
        List<Path> files = mixes.files();
        for (Path file : files) {
            warm(own, problem(file));
            if (theirs != null) {
                warm(theirs, problem(file));
            }
        }
        System.out.printf(Locale.ROOT, ROW, "scenario", "this build", "the other", "ratio");
        List<Cost> costs = new ArrayList<>();
        DoubleStream.Builder ratios = DoubleStream.builder();
        for (Path file : files) {
            Cost cost = measure(own, problem(file));
            costs.add(cost);
            String before = "";
            String ratio = "";
            if (theirs != null) {
                Cost old = measure(theirs, problem(file));
                ratios.add(old.seconds / cost.seconds);
                before = old.shown(Figures.time(old.seconds));
                ratio = old.shown(Figures.factor(old.seconds / cost.seconds));
            }
            System.out.printf(
                    Locale.ROOT, ROW, file.getFileName(), cost.shown(Figures.time(cost.seconds)), before, ratio);
        }
        System.out.printf(
                "%nThis build's median is %s.%n",
                Figures.time(Stopwatch.median(costs.stream().mapToDouble(Cost::seconds))));
        boolean isFastEnough = theirs == null || isFastEnough(Stopwatch.median(ratios.build()));
        return isFastEnough && costs.stream().allMatch(Cost::isPrecise) ? 0 : 1;
    }

    private static boolean isFastEnough(double ratio) {
        System.out.printf(
                "The median ratio is %s (target: at least %s).%n", Figures.factor(ratio), Figures.factor(LEAST_RATIO));
        return ratio >= LEAST_RATIO;
    }

    private static void warm(ToDoubleBiFunction<double[][], Map<String, Object>> sampler, double[][] problem) {
        double unused = sampler.applyAsDouble(problem, options(PRECISION / 4, MOST_SEEDS + 1, WARM_SECONDS));
    }

    private Cost measure(ToDoubleBiFunction<double[][], Map<String, Object>> sampler, double[][] problem) {
        ProcessorClock clock = new ProcessorClock();
        boolean isPrecise = true;
        int seeds = 0;
        do {
            seeds++;
            isPrecise &= sampler.applyAsDouble(problem, options(PRECISION, seeds, limit)) <= WIDEST;
        } while (seeds < MOST_SEEDS && clock.seconds() < MEASURED_SECONDS);
        return new Cost(clock.seconds() / seeds, isPrecise);
    }

    private static Map<String, Object> options(double precision, long seed, double seconds) {
        return Map.of("clock", "events", "precision", precision, "seed", seed, "time-limit", seconds);
    }

    /** Reads a mix of on-off classes into the plain numbers that any release can be given. */
    private static double[][] problem(Path file) {
        Scenario scenario = Request.of(ScenarioText.read(file))
                .withMethods(List.of("saddlepoint"))
                .prepare(Standard.CATALOG)
                .collect(Progress.NONE)
                .results()
                .get(0)
                .scenario();
        Stream<double[]> classes = scenario.mix().classes().stream().map(sources -> {
            OnOffPeriods one = sources.traffic().view(OnOffPeriods.class).orElseThrow();
            return new double[] {
                sources.count(),
                one.peak(),
                one.onPeriod().mean(),
                one.offPeriod().mean()
            };
        });
        Link link = scenario.link();
        return Stream.concat(Stream.of(new double[] {link.capacity(), link.buffer()}), classes)
                .toArray(double[][]::new);
    }
}
