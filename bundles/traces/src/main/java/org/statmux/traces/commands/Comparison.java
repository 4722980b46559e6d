package org.statmux.traces.commands;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.Description;
import org.statmux.api.Progress;
import org.statmux.api.Source;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Traffic;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.input.ScenarioText;
import org.statmux.runner.job.Job;
import org.statmux.runner.job.Request;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Result;
import org.statmux.runner.text.Numbers;
import org.statmux.runner.text.Units;
import org.statmux.traces.read.Trace;

/** Puts a trace and the models fitted to it on the same link, and sets their queues side by side. */
final class Comparison {
    /**
     * One queue.
     *
     * @param method the method that answered, or else why none did
     * @param overflow P(Q &gt; level) at each level, 0 if too rare to see; empty if there is no answer
     * @param margins the half-width of the confidence interval of each of those; 0 if it is no estimate
     * @param meanQueue the mean queue, if the method gives it
     */
    record Row(String method, List<Double> overflow, List<Double> margins, OptionalDouble meanQueue) {
        /** Returns whether a simulation ran out of time with some overflow known only to within half of itself. */
        boolean isRough() {
            return IntStream.range(0, overflow.size())
                    .anyMatch(i -> overflow.get(i) > 0 && margins.get(i) > overflow.get(i) / 2);
        }
    }

    private static final int LEVELS = 3;

    /** The highest level is where replay's overflow has fallen to this share of its value at 0, or lower. */
    private static final double DEEPEST = 0.01;

    /** One pass says little of a level that fewer of its busy periods reach. */
    private static final int FEWEST_VISITS = 10;

    /** One trace shows its own tail only roughly, so a model within this factor is as close as can be told. */
    private static final double CLOSE = 3;

    private static final String SIMULATION = "simulation:precision=0.15,time-limit=4 s";

    /** Offers the trace that has been read already. */
    private record Recorded(Trace trace) implements Source {
        @Override
        public Description description() {
            return Description.of("recorded", "The trace being fitted");
        }

        @Override
        public Traffic create(Parameters parameters) {
            return Traffic.of(trace);
        }
    }

    private final Catalog catalog;
    private final Units units;
    private final Progress progress;
    private final double capacity;
    private final List<Double> levels;
    private final Row replay;

    /** Replays so many copies of the trace at a capacity, with an infinite buffer. */
    Comparison(Catalog installed, Measured measured, int count, double capacity, Progress progress) {
        List<Installed<Source>> sources = new ArrayList<>(installed.sources());
        sources.addAll(Catalog.of(new Recorded(measured.trace())).sources());
        this.catalog = new Catalog(sources, installed.processes(), installed.solvers());
        this.units = measured.units();
        this.progress = progress;
        this.capacity = capacity;
        String entry = "  - {name: trace, model: recorded, count: " + count + "}\n";
        List<Double> ladder = ladder(
                measured.trace(),
                count == 1 ? wellMeasured(measured.trace()) : measured.trace().total());
        Row all = run(entry, ladder, SIMULATION);
        List<Integer> chosen = all.overflow().isEmpty() ? List.of() : spread(all.overflow());
        levels = chosen.stream().map(ladder::get).toList();
        replay = new Row(
                all.method(),
                chosen.stream().map(all.overflow()::get).toList(),
                chosen.stream().map(all.margins()::get).toList(),
                all.meanQueue());
    }

    double capacity() {
        return capacity;
    }

    List<Double> levels() {
        return levels;
    }

    Row replay() {
        return replay;
    }

    /** Solves the queue of the entries exactly as they are printed. */
    Row queueOf(String entries, String method) {
        return levels.isEmpty() ? replay : run(entries, levels, method.equals("simulation") ? SIMULATION : method);
    }

    /** Says in a few words how a model's queue differs from replay; erring low matters more than erring high. */
    String verdict(Row row) {
        DoubleSummaryStatistics ratios = IntStream.range(0, row.overflow().size())
                .filter(i -> replay.overflow().get(i) > 0)
                .mapToDouble(i -> row.overflow().get(i) / replay.overflow().get(i))
                .summaryStatistics();
        if (ratios.getCount() == 0) {
            return "not compared";
        }
        if (ratios.getMin() < 1 / CLOSE) {
            return "POOR: " + (ratios.getMin() < 1e-3 ? "over 1000" : "up to " + times(1 / ratios.getMin()))
                    + " times too low";
        }
        return ratios.getMax() > CLOSE ? "cautious: up to " + times(ratios.getMax()) + " times too high" : "close";
    }

    private static String times(double ratio) {
        return Numbers.format(ratio, new MathContext(2));
    }

    /** Returns rungs of the ladder whose overflows fall by about equal factors. */
    private static List<Integer> spread(List<Double> overflow) {
        double atZero = overflow.get(0);
        double deepest = Math.max(DEEPEST * atZero, overflow.get(overflow.size() - 1));
        return IntStream.rangeClosed(1, LEVELS)
                .mapToDouble(step -> deepest * Math.pow(atZero / deepest, 1 - (double) step / LEVELS))
                .mapToObj(wanted -> IntStream.range(1, overflow.size())
                        .filter(rung -> overflow.get(rung) >= wanted)
                        .max()
                        .orElse(1))
                .distinct()
                .toList();
    }

    /** Returns the highest level that the queue of one pass reaches in enough separate busy periods. */
    private double wellMeasured(Trace trace) {
        double[] highest = new double[FEWEST_VISITS];
        double queue = 0;
        double peak = 0;
        for (int i = 0; i < trace.records(); i++) {
            queue += trace.work(i);
            peak = Math.max(peak, queue);
            queue = i + 1 < trace.records() ? queue - capacity * (trace.time(i + 1) - trace.time(i)) : 0;
            if (queue <= 0) {
                if (peak > highest[0]) {
                    highest[0] = peak;
                    Arrays.sort(highest);
                }
                queue = 0;
                peak = 0;
            }
        }
        return Arrays.stream(highest).filter(level -> level > 0).min().orElseThrow();
    }

    /** Returns 0, then round levels from below the mean record up to the top. */
    private static List<Double> ladder(Trace trace, double top) {
        int lowest = (int) Math.floor(Math.log10(Math.min(top, trace.total() / trace.records()))) - 1;
        Stream<Double> round = IntStream.rangeClosed(lowest, (int) Math.floor(Math.log10(top)))
                .boxed()
                .flatMap(decade ->
                        Stream.of("1", "1.5", "2", "3", "5", "7").map(digits -> Double.valueOf(digits + "e" + decade)));
        return Stream.concat(Stream.of(0.0), round.filter(level -> level <= top))
                .toList();
    }

    private Row run(String entries, List<Double> at, String method) {
        String work = units.work().isCell() ? " cells" : " B";
        String scenario = "link: {capacity: " + capacity + work + "/s}\nsources:\n" + entries
                + "metrics: [overflow, mean-queue]\nlevels: "
                + at.stream().map(level -> level + work).toList();
        List<Result> results = Job.prepare(
                        catalog,
                        Request.of(ScenarioText.of("the comparison", scenario)).withMethods(List.of(method)))
                .collect(progress)
                .results();
        progress.checkCancelled();
        for (Result result : results) {
            List<Value> overflow = values(result, Metric.OVERFLOW).toList();
            if (overflow.size() == at.size()) {
                return new Row(
                        result.method().name(),
                        overflow.stream().map(Comparison::seen).toList(),
                        overflow.stream()
                                .map(value -> value.interval()
                                        .filter(Value.Interval::isConfidence)
                                        .map(range -> (range.high() - range.low()) / 2)
                                        .orElse(0.0))
                                .toList(),
                        values(result, Metric.MEAN_QUEUE)
                                .mapToDouble(Comparison::seen)
                                .findFirst());
            }
        }
        String reason = results.stream()
                .flatMap(result -> result.finding() instanceof Finding.Unanswered no
                        ? Stream.of(result.method().name() + " " + no.status() + ": " + no.reason())
                        : Stream.empty())
                .findFirst()
                .orElse("no method gives its overflow");
        return new Row(reason, List.of(), List.of(), OptionalDouble.empty());
    }

    private static Stream<Value> values(Result result, Metric metric) {
        return result.values().stream()
                .filter(value -> value.point().metric().equals(metric))
                .sorted(Comparator.comparingDouble(
                        value -> value.point().level().orElse(0)));
    }

    /** A simulation gives an upper bound for what it never saw, which must not pass for what it measured. */
    private static double seen(Value value) {
        return value.quality().equals(Optional.of(Quality.BOUND)) ? 0 : value.value();
    }
}
