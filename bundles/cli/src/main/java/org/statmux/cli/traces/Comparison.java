package org.statmux.cli.traces;

import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.statmux.api.Description;
import org.statmux.api.Progress;
import org.statmux.api.Source;
import org.statmux.api.distribution.Deterministic;
import org.statmux.api.input.InvalidInputException;
import org.statmux.api.input.Parameters;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Value;
import org.statmux.api.trace.Trace;
import org.statmux.api.traffic.Traffic;
import org.statmux.formats.input.Inputs;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.catalog.Installed;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.input.Origin;
import org.statmux.runner.job.Job;
import org.statmux.runner.job.Task;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Amount;
import org.statmux.runner.scenario.Asked;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.MethodChoice;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.SourceFailedException;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.units.Units;
import org.statmux.runner.words.Numbers;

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

        static Row unanswered(String reason) {
            return new Row(reason, List.of(), Optional.empty());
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
    private final MethodChoice method;
    private final List<Double> levels;
    private final Row replay;

    /** Replays so many copies of the trace at a capacity, with an infinite buffer. The method is for the models. */
    Comparison(Catalog catalog, LoadedTrace measured, int count, double capacity, String method, Progress progress) {
        this.catalog = catalog;
        this.units = measured.units();
        this.progress = progress;
        this.capacity = capacity;
        this.method = Inputs.method(catalog, method.equals(USUAL_METHOD) ? SIMULATION : method, units);
        MethodChoice simulation = Inputs.method(catalog, SIMULATION, units);
        Installed<Source> recorded =
                Catalog.of(new Recorded(measured.trace())).sources().get(0);
        List<SourceEntry> copies = List.of(new SourceEntry(
                "trace", recorded, recorded.service().create(Parameters.NONE), count, Optional.empty()));
        // To choose the levels, it is enough to know on which side of the deepest value each candidate lies.
        double deepest = ComparisonLevels.DEEPEST * (count * measured.trace().meanRate() / capacity);
        List<Double> candidates = ComparisonLevels.candidates(measured.trace(), count, capacity);
        Row rough = run(
                copies,
                candidates,
                simulation,
                candidates.stream().map(level -> atMost(level, deepest)).toList());
        Row chosen = new Row(rough.method(), ComparisonLevels.spread(rough.overflow()), rough.meanQueue());
        levels = chosen.overflow().stream()
                .map(value -> value.point().level().orElseThrow())
                .toList();
        replay = chosen.isWithin(PRECISION) ? chosen : run(copies, levels, simulation, List.of());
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
    Row queueOf(List<Detail.Group> entries) {
        List<Detail.Group> printed =
                entries.stream().map(entry -> SourceYaml.printed(entry, units)).toList();
        List<SourceEntry> sources;
        try {
            sources = Inputs.sources(catalog, printed, units, Origin.of("its entries cannot be read"));
        } catch (BadInputException | InvalidInputException | SourceFailedException wrong) {
            return Row.unanswered(String.valueOf(wrong.getMessage()));
        }
        return levels.isEmpty() ? replay : run(sources, levels, method, List.of());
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

    private static Target atMost(double level, double limit) {
        return new Target(
                "overflow(" + level + ")<=" + limit,
                Optional.empty(),
                Optional.empty(),
                Metric.OVERFLOW,
                Optional.of(Amount.ofWork(level)),
                OptionalDouble.empty(),
                limit,
                true);
    }

    /** With limits, a simulation only finds out on which side of its limit each overflow lies. */
    private Row run(List<SourceEntry> sources, List<Double> at, MethodChoice choice, List<Target> limits) {
        Asked asked = new Asked(
                List.of(Metric.OVERFLOW, Metric.MEAN_QUEUE),
                at.stream().map(Amount::ofWork).toList(),
                List.of(),
                List.of(),
                Amount.ofWork(0),
                Map.of(),
                false);
        Scenario scenario = new Scenario(
                "the comparison",
                units,
                List.of(LinkEntry.of(capacity, Amount.ofWork(Double.POSITIVE_INFINITY))),
                new Deterministic(1),
                sources,
                List.of(choice),
                asked);
        List<Result> results = Job.answer(catalog, new Task(scenario, Optional.empty(), limits), progress);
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
        return Row.unanswered(reason);
    }

    private static Stream<Value> values(Result result, Metric metric) {
        return result.values().stream().filter(value -> value.point().metric().equals(metric));
    }

    /** A simulation gives an upper bound for what it never saw, which must not pass for what it measured. */
    static double seen(Value value) {
        return Check.isCeiling(value) ? 0 : value.value();
    }
}
