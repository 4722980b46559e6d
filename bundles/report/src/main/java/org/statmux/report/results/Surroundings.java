package org.statmux.report.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.formats.output.ClassValues;
import org.statmux.formats.output.summary.Sample;
import org.statmux.formats.output.summary.Variable;
import org.statmux.formats.output.summary.Words;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.runner.catalog.Catalog;
import org.statmux.runner.input.Origin;
import org.statmux.runner.job.Job;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Verdict;
import org.statmux.runner.scenario.Asked;
import org.statmux.runner.scenario.MethodChoice;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.Target;

/** Plots each target of a search around the value found, which shows what a little more or less would do. */
final class Surroundings {
    private static final int STEPS_EACH_WAY = 6;

    /** The time that all the extra points may take. A search that took longer itself gets none, unless it sampled. */
    private static final double SECONDS = 4;

    /** Sampling is slow, so it gets fewer steps, each this many times as long. */
    private static final int SAMPLED_STRIDE = 2;

    private static final int SAMPLED_STEPS_EACH_WAY = 2;

    /** Sampling uses all the time that it is given, so all its points share this much. */
    private static final double SAMPLED_SECONDS = 2;

    /** A sample that was cut short is drawn only if the ends of its interval are within this factor of each other. */
    private static final double WIDEST_INTERVAL = 4;

    private final Goal goal;
    private final long deadline = System.nanoTime() + (long) (SECONDS * 1e9);

    private Surroundings(Goal goal) {
        this.goal = goal;
    }

    static List<Chart> of(Outcome outcome, List<Sample> samples) {
        Heading heading = outcome.heading();
        if (heading.goal().isEmpty() || !heading.axes().isEmpty() || outcome.verdict() == Verdict.INTERRUPTED) {
            return List.of();
        }
        Surroundings around = new Surroundings(heading.goal().get());
        List<String> methods = samples.stream().map(Sample::method).distinct().toList();
        List<Sample> found = samples.stream()
                .filter(sample -> sample.metric().equals(around.goal.metric()))
                .filter(sample -> isSampled(sample) || sample.result().seconds() < SECONDS)
                .toList();
        return around.goal.targets().stream()
                .flatMap(target -> around.chart(target, found, methods, heading.scenario()).stream())
                .toList();
    }

    private Optional<Chart> chart(Target target, List<Sample> found, List<String> methods, Scenario scenario) {
        String name = goal.metric().equals(Goal.COUNT)
                ? "sources." + scenario.sources().get(goal.source()).name() + ".count"
                : "link." + goal.metric().name();
        Variable x = new Variable(name, goal.metric().dimension(), true);
        List<Sample> all = new ArrayList<>();
        List<Curve> curves = new ArrayList<>();
        for (Sample answer : found) {
            List<Sample> own = trials(answer)
                    .boxed()
                    .flatMap(at ->
                            value(answer, target, at)
                                    .map(value -> new Sample(answer.result(), value, Map.of(x, at)))
                                    .stream())
                    .filter(sample -> !sample.isOffScale())
                    .toList();
            if (own.size() > 2) {
                all.addAll(own);
                int pen = methods.indexOf(answer.method());
                List<Curve.Dot> dots = own.stream()
                        .map(sample -> Curve.Dot.of(sample.at(x), sample.value()))
                        .toList();
                curves.add(Curve.of(answer.method(), Curve.Style.LINE, dots).withPen(pen, pen));
            }
        }
        if (curves.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Chart(
                target.trafficClass()
                                .map(owner -> "The " + Words.metric(target.metric()) + " of " + owner)
                                .orElse(Words.capitalised(Words.metric(target.metric())))
                        + " against " + x.label(),
                "The answer is where a curve crosses the target." + Plots.intervals(all),
                Scales.linear(x, scenario.units()),
                Scales.forMetric(target.metric(), all, true, scenario.units()),
                curves,
                List.of(new Chart.Limit(target.text(), target.limit()))));
    }

    private DoubleStream trials(Sample answer) {
        double found = answer.value().value();
        double step;
        if (goal.metric().equals(Goal.COUNT)) {
            step = Math.max(1, Math.rint(found / 40));
        } else if (goal.metric().equals(Goal.CAPACITY)) {
            step = Math.max(found - answer.result().scenario().mix().meanRate(), found / 100) / (2 * STEPS_EACH_WAY);
        } else {
            step = found / STEPS_EACH_WAY;
        }
        int steps = isSampled(answer) ? SAMPLED_STEPS_EACH_WAY : STEPS_EACH_WAY;
        int stride = isSampled(answer) ? SAMPLED_STRIDE : 1;
        return IntStream.rangeClosed(-steps, steps)
                .mapToDouble(i -> found + i * stride * step)
                .filter(at -> at > 0)
                .distinct();
    }

    private static boolean isSampled(Sample answer) {
        return answer.quality() == Quality.ESTIMATE;
    }

    private Optional<Value> value(Sample answer, Target target, double at) {
        Result result = answer.result();
        if (!isSampled(answer)) {
            return evaluate(result, target, at, until(deadline));
        }
        // Another sample at the value found need not meet the target, so the search's own is drawn.
        if (at == answer.value().value()) {
            return result.answered().orElseThrow().checks().stream()
                    .filter(check -> check.target().equals(target))
                    .map(Check::value)
                    .findFirst()
                    .filter(Surroundings::isTelling);
        }
        double share =
                SAMPLED_SECONDS / (2 * SAMPLED_STEPS_EACH_WAY * goal.targets().size());
        long left = Math.min(deadline - System.nanoTime(), (long) (share * 1e9));
        return evaluate(result, target, at, until(System.nanoTime() + left)).filter(Surroundings::isTelling);
    }

    private static boolean isTelling(Value value) {
        return value.interval().stream().allMatch(interval -> interval.high() <= WIDEST_INTERVAL * interval.low());
    }

    private static Progress until(long nanoTime) {
        return () -> System.nanoTime() - nanoTime > 0;
    }

    /** Returns the targeted value, at its worst time, with the sought quantity set to a value. */
    private Optional<Value> evaluate(Result result, Target target, double at, Progress budget) {
        if (budget.isCancelled()) {
            return Optional.empty();
        }
        Scenario base = result.scenario();
        Scenario moved = goal.metric().equals(Goal.COUNT)
                ? base.withCount(goal.source(), (int) Math.min(at, SourceEntry.MAX_COUNT))
                : goal.metric().equals(Goal.CAPACITY) ? base.withCapacity(at) : base.withBuffer(at);
        Asked asked = new Asked(
                List.of(target.metric()),
                target.level().stream().toList(),
                target.quantile().stream().boxed().toList(),
                base.asked().times(),
                base.asked().initialQueue(),
                base.asked().active(),
                target.trafficClass().isPresent());
        List<MethodChoice> method = List.of(new MethodChoice.Named(result.method(), Origin.of("--report")));
        Scenario trial = new Scenario(
                base.name(),
                base.units(),
                moved.capacity(),
                moved.buffer(),
                base.service(),
                moved.sources(),
                method,
                asked);
        return Job.answer(Catalog.of(), trial, budget).stream()
                .flatMap(answer -> ClassValues.withTotals(answer).stream())
                .filter(value -> value.point().metric().equals(target.metric())
                        && value.point().trafficClass().equals(target.trafficClass()))
                .max(Comparator.comparingDouble(value -> target.isUpper() ? value.value() : -value.value()));
    }
}
