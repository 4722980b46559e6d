package org.statmux.report.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.statmux.api.queue.Link;
import org.statmux.formats.output.summary.Sample;
import org.statmux.formats.output.summary.Variable;
import org.statmux.report.Curve;
import org.statmux.runner.result.Goal;
import org.statmux.runner.scenario.Scenario;

/** What a search would find if every source were given its peak rate: the line that multiplexing gains on. */
final class PeakAllocation {
    private PeakAllocation() {}

    static Optional<Curve> curve(Goal goal, List<Sample> found, Variable x) {
        Map<Double, Double> points = new TreeMap<>();
        found.forEach(sample ->
                points.put(sample.at(x), allocation(goal, sample.result().scenario())));
        List<Curve.Dot> dots = points.entrySet().stream()
                .filter(point -> Double.isFinite(point.getValue()) && point.getValue() >= 0)
                .map(point -> Curve.Dot.at(point.getKey(), point.getValue()))
                .toList();
        return dots.size() < 2
                ? Optional.empty()
                : Optional.of(Curve.of("allocating peak rates", Curve.Style.REFERENCE, dots));
    }

    private static double allocation(Goal goal, Scenario scenario) {
        if (goal.metric().equals(Goal.CAPACITY)) {
            return scenario.mix().peakRate();
        }
        double peak = scenario.sources().get(goal.source()).traffic().peakRate();
        if (!goal.metric().equals(Goal.COUNT) || Double.isInfinite(peak)) {
            return Double.NaN;
        }
        double spare =
                scenario.capacity() - scenario.withCount(goal.source(), 0).mix().peakRate();
        return Link.wholeCells(spare / peak);
    }
}
