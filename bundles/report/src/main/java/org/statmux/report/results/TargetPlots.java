package org.statmux.report.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.statmux.api.queue.Quality;
import org.statmux.formats.output.summary.Sample;
import org.statmux.formats.output.summary.Variable;
import org.statmux.formats.output.summary.Words;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.report.Scale;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Surrounding;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;

/** Plots each target of a search around the value found, which shows what a little more or less would do. */
final class TargetPlots {
    /** A sample is drawn only if the ends of its interval are within this factor of each other. */
    private static final double WIDEST_INTERVAL = 4;

    private TargetPlots() {}

    static List<Chart> of(Outcome outcome, List<Sample> samples) {
        List<String> methods = samples.stream().map(Sample::method).distinct().toList();
        return Sample.group(outcome.surroundings(), Surrounding::target).values().stream()
                .flatMap(byMethod -> chart(outcome, byMethod, methods).stream())
                .toList();
    }

    private static Optional<Chart> chart(Outcome outcome, List<Surrounding> byMethod, List<String> methods) {
        Goal goal = outcome.heading().goal().orElseThrow();
        Scenario scenario = outcome.heading().scenario();
        String name = goal.path(scenario);
        Variable x = new Variable(name, goal.metric().dimension(), true);
        List<Sample> all = new ArrayList<>();
        List<Curve> curves = new ArrayList<>();
        for (Surrounding around : byMethod) {
            List<Sample> own = around.values().entrySet().stream()
                    .map(at -> new Sample(around.found(), at.getValue(), Map.of(x, at.getKey())))
                    .filter(TargetPlots::isTelling)
                    .toList();
            if (own.size() > 2) {
                all.addAll(own);
                String method = own.get(0).method();
                int pen = methods.indexOf(method);
                curves.add(Plots.curve(method, Curve.Style.LINE, own, x).withPen(pen, pen));
            }
        }
        if (curves.isEmpty()) {
            return Optional.empty();
        }
        Target target = byMethod.get(0).target();
        Result found = all.get(0).result();
        Optional<Target> binding = found.answered().orElseThrow().checks().stream()
                .filter(Check::binds)
                .map(Check::target)
                .findFirst();
        boolean binds = binding.map(target::equals).orElse(false);
        String subject = Words.metric(target.metric());
        Chart chart = new Chart(
                target.trafficClass()
                                .map(owner -> "The " + subject + " of " + owner)
                                .or(() -> target.link().map(link -> "The " + subject + " at " + link))
                                .orElse(Words.capitalised(subject))
                        + " against " + x.label() + (binds ? " (binds)" : ""),
                binding.filter(other -> !binds)
                                .map(other -> "This target does not bind: " + other.text() + " decides the answer.")
                                .orElse((binds ? "This target binds. " : "")
                                        + "The answer is where a curve crosses the target.")
                        + Plots.intervals(all),
                goal.metric().equals(Goal.BUFFER)
                        ? Scale.ofBuffer(x.label(), scenario.units())
                        : Scales.linear(x, scenario.units()),
                Scales.forMetric(target.metric(), all, true, scenario.units()),
                curves,
                List.of(new Chart.Limit(target.text(), target.limit())));
        return Optional.of(curves.size() == 1 ? chart.withMarks(answer(goal, found)) : chart);
    }

    private static List<Chart.Mark> answer(Goal goal, Result found) {
        return found.values().stream()
                .filter(value -> value.point().metric().equals(goal.metric()))
                .map(value -> new Chart.Mark("the answer", value.value(), OptionalDouble.empty()))
                .toList();
    }

    private static boolean isTelling(Sample sample) {
        return !sample.isOffScale()
                && Double.isFinite(sample.value().value())
                && (sample.quality() != Quality.ESTIMATE || sample.high() <= WIDEST_INTERVAL * sample.low());
    }
}
