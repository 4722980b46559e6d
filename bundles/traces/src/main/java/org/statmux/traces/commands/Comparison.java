package org.statmux.traces.commands;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.Description;
import org.statmux.api.Progress;
import org.statmux.api.Source;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Metric;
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
     * @param overflow P(Q &gt; level) at each level; empty if there is no answer
     * @param meanQueue the mean queue, if the method gives it
     */
    record Row(String method, List<Double> overflow, OptionalDouble meanQueue) {}

    /** The levels are those at which replay's overflow has fallen to these shares of its value at 0. */
    private static final double[] SHARES = {0.3, 0.1, 0.03, 0.01};

    /** One trace shows its own tail only roughly, so a model within this factor is as close as can be told. */
    private static final double CLOSE = 3;

    private static final String SIMULATION = "simulation:precision=0.1,time-limit=4 s";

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
        List<Double> ladder = ladder(measured.trace());
        Row all = run(entry, ladder, SIMULATION);
        List<Integer> chosen = all.overflow().isEmpty()
                ? List.of()
                : DoubleStream.of(SHARES)
                        .mapToObj(share -> IntStream.range(1, ladder.size())
                                .filter(i -> all.overflow().get(i)
                                        >= share * all.overflow().get(0))
                                .max()
                                .orElse(1))
                        .distinct()
                        .toList();
        levels = chosen.stream().map(ladder::get).toList();
        replay = new Row(all.method(), chosen.stream().map(all.overflow()::get).toList(), all.meanQueue());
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

    /** Returns 0, then round levels from a tenth of the mean record to the whole trace. */
    private static List<Double> ladder(Trace trace) {
        int lowest = (int) Math.floor(Math.log10(trace.total() / trace.records())) - 1;
        Stream<Double> round = IntStream.rangeClosed(lowest, (int) Math.floor(Math.log10(trace.total())))
                .boxed()
                .flatMap(decade -> Stream.of(1, 1.5, 2, 3, 5, 7).map(digits -> Double.valueOf(digits + "e" + decade)));
        return Stream.concat(Stream.of(0.0), round).toList();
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
            List<Double> overflow = values(result, Metric.OVERFLOW).boxed().toList();
            if (overflow.size() == at.size()) {
                return new Row(
                        result.method().name(),
                        overflow,
                        values(result, Metric.MEAN_QUEUE).findFirst());
            }
        }
        String reason = results.stream()
                .flatMap(result -> result.finding() instanceof Finding.Unanswered no
                        ? Stream.of(result.method().name() + " " + no.status() + ": " + no.reason())
                        : Stream.empty())
                .findFirst()
                .orElse("no method gives its overflow");
        return new Row(reason, List.of(), OptionalDouble.empty());
    }

    private static DoubleStream values(Result result, Metric metric) {
        return result.values().stream()
                .filter(value -> value.point().metric().equals(metric))
                .sorted(Comparator.comparingDouble(
                        value -> value.point().level().orElse(0)))
                .mapToDouble(Value::value);
    }
}
