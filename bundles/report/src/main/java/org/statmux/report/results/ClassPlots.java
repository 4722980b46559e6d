package org.statmux.report.results;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.formats.output.summary.Sample;
import org.statmux.formats.output.summary.Variable;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Definedness;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.units.Units;

/**
 * For one sweep whose classes were asked for or implied: a chart for each of their values, with a curve for each class.
 * The links of a path get the same for their load, their loss and what a target limits.
 */
final class ClassPlots {
    private ClassPlots() {}

    static List<Chart> of(Outcome outcome, String method) {
        Heading heading = outcome.heading();
        Scenario scenario = heading.scenario();
        if (heading.axes().size() != 1 || heading.goal().isPresent() || !scenario.showsClasses()) {
            return List.of();
        }
        Stream<List<Sample>> ofLinks = series(outcome, method, Result::linkValues)
                .filter(own -> scenario.links().size() > 1)
                .filter(own ->
                        List.of(LinkEntry.LOAD, Metric.LOSS).contains(own.get(0).metric())
                                || !Plots.limits(own).isEmpty());
        return Stream.concat(series(outcome, method, Result::classValues), ofLinks)
                .map(own -> chart(own, scenario.units()))
                .toList();
    }

    private static Stream<List<Sample>> series(
            Outcome outcome, String method, Function<Result, Map<String, List<Value>>> picked) {
        List<Sample> samples = Sample.of(
                        outcome.heading(),
                        outcome.results(),
                        result -> picked.apply(result).values().stream()
                                .flatMap(List::stream)
                                .toList())
                .stream()
                .filter(sample -> sample.method().equals(method) && !sample.isOffScale() && !isNegligible(sample))
                .toList();
        return Sample.group(samples, sample -> sample.value().point().inTotal()).values().stream()
                .filter(own -> own.stream().map(Sample::place).distinct().count() > 1);
    }

    private static Chart chart(List<Sample> samples, Units units) {
        Sample first = samples.get(0);
        Variable x = first.place().keySet().iterator().next();
        boolean isOfClasses = first.value().point().trafficClass().isPresent();
        Map<String, List<Sample>> byOwner = Sample.group(samples, ClassPlots::owner);
        // Those with a target come first, so that none of them is left out.
        List<List<Sample>> drawn = byOwner.values().stream()
                .sorted(Comparator.<List<Sample>, Boolean>comparing(
                                own -> Plots.limits(own).isEmpty())
                        .thenComparingDouble(own -> byOwner.size() > Plots.MOST_CURVES ? -greatest(own) : 0))
                .limit(Plots.MOST_CURVES)
                .toList();
        List<Sample> shown = drawn.stream().flatMap(List::stream).toList();
        List<String> classes = first.result().scenario().sources().stream()
                .map(SourceEntry::name)
                .toList();
        List<Curve> curves = drawn.stream()
                .map(own -> Plots.curve(owner(own.get(0)), Curve.Style.LINE, own, x))
                .map(curve -> isOfClasses && classes.size() <= Plots.MOST_CURVES
                        ? curve.withPen(classes.indexOf(curve.name()), 0)
                        : curve)
                .toList();
        return new Chart(
                (isOfClasses ? "Each class's " : "Each link's ")
                        + Labels.point(first.value().point().inTotal(), first.result()) + " against " + x.label(),
                "By " + first.method() + "." + Plots.intervals(shown)
                        + (isLossInNetwork(first) ? " Losses below 1e-15 are not drawn." : "")
                        + (drawn.size() < byOwner.size()
                                ? " Only those with a target or the greatest values are drawn."
                                : ""),
                Scales.forVariable(x, shown, units),
                Scales.forMetric(first.metric(), shown, false, units),
                curves,
                Plots.limits(shown));
    }

    private static boolean isNegligible(Sample sample) {
        return isLossInNetwork(sample) && sample.high() < LossPlot.LEAST;
    }

    private static boolean isLossInNetwork(Sample sample) {
        return Definedness.isLoss(sample.metric()) && sample.result().scenario().hasPath();
    }

    private static double greatest(List<Sample> own) {
        return own.stream().mapToDouble(Sample::low).max().orElseThrow();
    }

    private static String owner(Sample sample) {
        Point point = sample.value().point();
        return point.trafficClass().or(point::link).orElseThrow();
    }
}
