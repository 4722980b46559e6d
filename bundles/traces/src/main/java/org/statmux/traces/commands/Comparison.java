package org.statmux.traces.commands;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.statmux.api.Description;
import org.statmux.api.Progress;
import org.statmux.api.Source;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.Traffic;
import org.statmux.formats.input.Request;
import org.statmux.formats.input.ScenarioText;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Result;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.Numbers;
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
    record Row(String method, List<Value> overflow, Optional<Value> meanQueue) {
        /** Returns whether each overflow that is an estimate is known to within this share of itself. */
        boolean isWithin(double share) {
            return overflow.stream()
                    .noneMatch(value -> value.interval()
                            .filter(range ->
                                    range.isConfidence() && range.high() - range.low() > 2 * share * value.value())
                            .isPresent());
        }

        boolean isRough() {
            return !isWithin(0.5);
        }
    }

    static final String USUAL_METHOD = "simulation";

    /** One trace shows its own tail only roughly, so a model within this factor is as close as can be told. */
    private static final double CLOSE = 3;

    private static final double PRECISION = 0.2;

    /** Its limit counts events, so that a busy machine gives the same verdicts as an idle one. */
    private static final String SIMULATION = "simulation:clock=events,time-limit=2 s,precision=" + PRECISION;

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
        this.catalog = new Catalog(sources, installed.processes(), installed.solvers(), installed.warnings());
        this.units = measured.units();
        this.progress = progress;
        this.capacity = capacity;
        String entry = "  - {name: trace, model: recorded, count: " + count + "}\n";
        List<Double> ladder = Levels.ladder(measured.trace(), count, capacity);
        // To choose the levels, it is enough to know on which side of the deepest value each rung lies.
        double load = count * measured.trace().meanRate() / capacity;
        Row rough = run(entry, ladder, SIMULATION, OptionalDouble.of(Levels.DEEPEST * load));
        Row chosen = new Row(rough.method(), Levels.spread(rough.overflow()), rough.meanQueue());
        levels = chosen.overflow().stream()
                .map(value -> value.point().level().orElseThrow())
                .toList();
        replay = chosen.isWithin(PRECISION) ? chosen : queueOf(entry, USUAL_METHOD);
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
        return levels.isEmpty()
                ? replay
                : run(entries, levels, method.equals(USUAL_METHOD) ? SIMULATION : method, OptionalDouble.empty());
    }

    /** Says in a few words how a model's queue differs from replay; erring low matters more than erring high. */
    String verdict(Row row) {
        DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
        double lowestUnseen = Double.POSITIVE_INFINITY;
        boolean isPartial = false;
        for (int i = 0; i < row.overflow().size(); i++) {
            Value model = row.overflow().get(i);
            double ratio = model.value() / seen(replay.overflow().get(i));
            if (Double.isFinite(ratio) && !Check.isCeiling(model)) {
                ratios.accept(ratio);
            } else {
                // A bound can show that a model is too low, but never that it is close.
                lowestUnseen = ratio < lowestUnseen ? ratio : lowestUnseen;
                isPartial = true;
            }
        }
        double lowest = Math.min(ratios.getMin(), lowestUnseen);
        if (lowest < 1 / CLOSE) {
            return "POOR: "
                    + (lowest < 1e-3 ? "over 1000" : (lowest == lowestUnseen ? "over " : "up to ") + times(1 / lowest))
                    + " times too low";
        }
        if (ratios.getCount() == 0 || isPartial) {
            return "not compared";
        }
        return ratios.getMax() > CLOSE ? "cautious: up to " + times(ratios.getMax()) + " times too high" : "close";
    }

    private static String times(double ratio) {
        return Numbers.format(ratio, new MathContext(2));
    }

    /** With a limit, a simulation only finds out on which side of it each overflow lies. */
    private Row run(String entries, List<Double> at, String method, OptionalDouble limit) {
        String work = units.work().isCell() ? " cells" : " B";
        List<String> typed = at.stream().map(level -> level + work).toList();
        String scenario = "link: {capacity: " + capacity + work + "/s}\nsources:\n" + entries
                + "metrics: [overflow, mean-queue]\nlevels: " + typed;
        Request request = Request.of(ScenarioText.of("the comparison", scenario))
                .withMethods(List.of(method))
                .withRequirements(
                        limit.isEmpty()
                                ? List.of()
                                : typed.stream()
                                        .map(level -> "overflow(" + level + ")<=" + limit.getAsDouble())
                                        .toList());
        List<Result> results = request.prepare(catalog).collect(progress).results();
        progress.checkCancelled();
        for (Result result : results) {
            List<Value> overflow = values(result, Metric.OVERFLOW).toList();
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
        return new Row(reason, List.of(), Optional.empty());
    }

    private static Stream<Value> values(Result result, Metric metric) {
        return result.values().stream().filter(value -> value.point().metric().equals(metric));
    }

    /** A simulation gives an upper bound for what it never saw, which must not pass for what it measured. */
    static double seen(Value value) {
        return Check.isCeiling(value) ? 0 : value.value();
    }
}
