package org.statmux.report.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.statmux.api.queue.Quality;
import org.statmux.formats.output.summary.Sample;
import org.statmux.formats.output.summary.Variable;
import org.statmux.formats.output.summary.Words;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Outcome;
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

    private static boolean isTelling(Sample sample) {
        return !sample.isOffScale()
                && Double.isFinite(sample.value().value())
                && (sample.quality() != Quality.ESTIMATE || sample.high() <= WIDEST_INTERVAL * sample.low());
    }
}
