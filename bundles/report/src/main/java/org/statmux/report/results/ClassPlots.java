package org.statmux.report.results;

import java.util.Comparator;
import java.util.List;
import org.statmux.formats.output.summary.Sample;
import org.statmux.formats.output.summary.Variable;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.units.Units;

/** For one sweep whose classes were asked for: a chart for each of their values, with a curve for each class. */
final class ClassPlots {
    private ClassPlots() {}

    static List<Chart> of(Outcome outcome, String method) {
        Heading heading = outcome.heading();
        if (heading.axes().size() != 1
                || heading.goal().isPresent()
                || !heading.scenario().asked().perClass()) {
            return List.of();
        }
        List<Sample> samples = Sample.of(
                        heading,
                        outcome.results(),
                        result -> result.classValues().values().stream()
                                .flatMap(List::stream)
                                .toList())
                .stream()
                .filter(sample -> sample.method().equals(method) && !sample.isOffScale())
                .toList();
        return Sample.group(samples, sample -> sample.value().point().inTotal()).values().stream()
                .filter(own -> own.stream().map(Sample::place).distinct().count() > 1)
                .map(own -> chart(own, heading.scenario().units()))
                .toList();
    }

    private static Chart chart(List<Sample> samples, Units units) {
        Sample first = samples.get(0);
        Variable x = first.place().keySet().iterator().next();
        // Classes with a target come first, so that none of them is left out.
        List<List<Sample>> classes = Sample.group(samples, ClassPlots::owner).values().stream()
                .sorted(Comparator.comparing(own -> Plots.limits(own).isEmpty()))
                .toList();
        List<List<Sample>> drawn = classes.subList(0, Math.min(classes.size(), Plots.MOST_CURVES));
        List<Sample> shown = drawn.stream().flatMap(List::stream).toList();
        List<Curve> curves = drawn.stream()
                .map(own -> Plots.curve(owner(own.get(0)), Curve.Style.LINE, own, x))
                .toList();
        return new Chart(
                "Each class's " + Labels.point(first.value().point().inTotal(), first.result()) + " against "
                        + x.label(),
                "By " + first.method() + "." + Plots.intervals(shown)
                        + (drawn.size() < classes.size() ? " Only some of the classes are drawn." : ""),
                Scales.forVariable(x, shown, units),
                Scales.forMetric(first.metric(), shown, false, units),
                curves,
                Plots.limits(shown));
    }

    private static String owner(Sample sample) {
        return sample.value().point().trafficClass().orElseThrow();
    }
}
