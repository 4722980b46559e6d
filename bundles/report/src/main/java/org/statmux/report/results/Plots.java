package org.statmux.report.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.formats.output.summary.Sample;
import org.statmux.formats.output.summary.Variable;
import org.statmux.formats.output.summary.Words;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.report.Scale;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Outcome;
import org.statmux.runner.units.Units;

/** Chooses the charts for each metric from what its values depend on. */
final class Plots {
    /** Values enough to earn a variable a chart of its own beside the first. */
    private static final int MANY = 5;

    static final int MOST_CURVES = 9;

    private static final int MOST_DASHES = 3;
    private static final int MOST_PANELS = 4;

    private final Outcome outcome;
    private final Units units;
    private final List<String> methods;
    private final Metric metric;
    private final List<Sample> samples;

    private Plots(Outcome outcome, List<String> methods, List<Sample> samples) {
        this.outcome = outcome;
        this.units = outcome.heading().scenario().units();
        this.methods = methods;
        this.metric = samples.get(0).metric();
        this.samples = samples;
    }

    static List<Chart> of(Outcome outcome, Metric lead, List<Sample> samples) {
        List<String> methods = samples.stream().map(Sample::method).distinct().toList();
        boolean isSweep = !outcome.heading().axes().isEmpty();
        Optional<Goal> goal = outcome.heading().goal();
        List<Chart> charts = new ArrayList<>();
        Sample.group(samples.stream().filter(sample -> !sample.isOffScale()).toList(), Sample::metric)
                .forEach((metric, own) -> {
                    // A swept search is about what it found; a targeted metric just sits at its limit.
                    if (isSweep
                            && goal.filter(sought -> !sought.metric().equals(metric))
                                    .isPresent()) {
                        return;
                    }
                    Plots plots = new Plots(outcome, methods, own);
                    List<Chart> drawn =
                            plots.abscissas().stream().flatMap(plots::against).toList();
                    if (drawn.isEmpty() && metric.equals(lead)) {
                        plots.byMethod().ifPresent(charts::add);
                    }
                    charts.addAll(metric.equals(lead) ? 0 : charts.size(), drawn);
                });
        return charts;
    }

    /** Returns what to plot against: what has the most values, and any other that has many; of the sweeps, only one. */
    private List<Variable> abscissas() {
        Map<Variable, Integer> sizes = new LinkedHashMap<>();
        variables(samples)
                .forEach(variable ->
                        sizes.put(variable, values(samples, variable).size()));
        List<Variable> chosen = new ArrayList<>();
        sizes.entrySet().stream()
                .filter(size -> size.getValue() > (size.getKey().equals(Variable.QUANTILE) ? 2 : 1))
                .sorted(Map.Entry.<Variable, Integer>comparingByValue().reversed())
                .forEachOrdered(size -> {
                    boolean isSecondSweep =
                            size.getKey().isSwept() && chosen.stream().anyMatch(Variable::isSwept);
                    if (chosen.isEmpty() || (size.getValue() >= MANY && !isSecondSweep)) {
                        chosen.add(size.getKey());
                    }
                });
        return chosen;
    }

    /** Returns one chart with a curve for each method and each other coordinate, or several if that is too crowded. */
    private Stream<Chart> against(Variable x) {
        List<Sample> usable =
                samples.stream().filter(sample -> sample.place().containsKey(x)).toList();
        if (x.isSwept()) {
            usable = atCommonLevels(usable, x);
        }
        long overlaid = usable.stream().map(Sample::method).distinct().count();
        int families = families(usable, x).size();
        if (overlaid > 1 && (overlaid > MOST_DASHES || overlaid * families > MOST_CURVES)) {
            Map<Map<Variable, Double>, List<Sample>> panels = families(thinned(usable, x, MOST_PANELS), x);
            return panels.values().stream().map(panel -> chart(panel, x, families > panels.size()));
        }
        List<Sample> shown = thinned(usable, x, MOST_CURVES);
        return shown.isEmpty() ? Stream.empty() : Stream.of(chart(shown, x, shown.size() < usable.size()));
    }

    /** Levels that the runner chose differ from point to point, and only those that recur make a curve. */
    private static List<Sample> atCommonLevels(List<Sample> all, Variable x) {
        int points = values(all, x).size();
        return Sample.group(all, sample -> sample.placeIn(Variable::isLevel)).values().stream()
                .filter(level -> 2 * values(level, x).size() > points)
                .flatMap(List::stream)
                .toList();
    }

    /** Keeps evenly spread values of the other variables, so that they combine in no more than so many ways. */
    private static List<Sample> thinned(List<Sample> all, Variable x, int most) {
        if (families(all, x).size() <= most) {
            return all;
        }
        Map<Variable, List<Double>> values = new LinkedHashMap<>();
        variables(all).stream().filter(v -> !v.equals(x)).forEach(v -> values.put(v, values(all, v)));
        List<List<Double>> lists = List.copyOf(values.values());
        int[] kept =
                lists.stream().mapToInt(list -> Math.min(list.size(), most)).toArray();
        while (Arrays.stream(kept).asDoubleStream().reduce(1, (a, b) -> a * b) > most) {
            kept[
                    IntStream.range(0, kept.length)
                            .reduce((a, b) -> kept[a] > kept[b] ? a : b)
                            .orElseThrow()]--;
        }
        for (int i = 0; i < kept.length; i++) {
            List<Double> list = lists.get(i);
            double stride = (list.size() - 1.0) / Math.max(1, kept[i] - 1);
            list.retainAll(IntStream.range(0, kept[i])
                    .mapToObj(k -> list.get(list.size() - 1 - (int) Math.round(k * stride)))
                    .toList());
        }
        return all.stream()
                .filter(sample ->
                        values.entrySet().stream().allMatch(e -> e.getValue().contains(sample.at(e.getKey()))))
                .toList();
    }

    private Chart chart(List<Sample> shown, Variable x, boolean isThinned) {
        Set<Variable> fixed = variables(shown).stream()
                .filter(variable ->
                        !variable.equals(x) && values(shown, variable).size() == 1)
                .collect(Collectors.toSet());
        List<List<Sample>> families = List.copyOf(families(shown, x).values());
        List<String> overlaid = shown.stream().map(Sample::method).distinct().toList();
        boolean isRegion = metric.equals(Goal.COUNT) && x.isCount();
        List<Curve> curves = new ArrayList<>();
        for (int family = 0; family < families.size(); family++) {
            for (List<Sample> run :
                    Sample.group(families.get(family), Sample::method).values()) {
                Sample first = run.get(0);
                String place = Sample.spell(first.placeIn(v -> !v.equals(x) && !fixed.contains(v)), units);
                String name =
                        place.isEmpty() ? first.method() : overlaid.size() == 1 ? place : place + ", " + first.method();
                boolean isScatter = first.quality() == Quality.ESTIMATE && overlaid.size() > 1;
                Curve.Style style = isRegion ? Curve.Style.REGION : isScatter ? Curve.Style.MARKS : Curve.Style.LINE;
                Curve curve = curve(name, style, run, x);
                int method = methods.indexOf(first.method());
                curves.add(
                        families.size() == 1
                                ? curve.withPen(method, method)
                                : curve.withPen(family, overlaid.indexOf(first.method())));
            }
        }
        if (families.size() == 1) {
            outcome.heading()
                    .goal()
                    .filter(goal -> goal.metric().equals(metric))
                    .flatMap(goal -> atPeakRates(goal, shown, x))
                    .ifPresent(curves::add);
        }
        String at = Sample.spell(shown.get(0).placeIn(fixed::contains), units);
        String title = (isRegion ? "Admissible region" : Words.capitalised(subject()) + " against " + x.label())
                + (at.isEmpty() ? "" : ", at " + at);
        String caption = (isRegion ? "Each mark is the most that meets the targets; fewer do too." : meaning())
                + (families.size() > 1 && overlaid.size() == 1 ? " By " + overlaid.get(0) + "." : "")
                + intervals(shown)
                + (isThinned ? " Only some of the curves are drawn." : "");
        return new Chart(
                title, caption, Scales.forVariable(x, shown, units), scale(shown, x.isLevel()), curves, limits(shown));
    }

    /** Returns the line that multiplexing gains on. */
    private static Optional<Curve> atPeakRates(Goal goal, List<Sample> found, Variable x) {
        Map<Double, Curve.Dot> dots = new TreeMap<>();
        found.forEach(sample -> goal.atPeakRates(sample.result().scenario())
                .ifPresent(value -> dots.put(sample.at(x), Curve.Dot.at(sample.at(x), value))));
        return dots.size() < 2
                ? Optional.empty()
                : Optional.of(Curve.of("allocating peak rates", Curve.Style.REFERENCE, List.copyOf(dots.values())));
    }

    /** Returns the methods side by side, for a metric that has one value. */
    private Optional<Chart> byMethod() {
        List<Sample> shown = Sample.group(samples, Sample::method).values().stream()
                .map(own -> own.get(0))
                .toList();
        if (shown.size() < 2) {
            return Optional.empty();
        }
        List<Curve> curves = IntStream.range(0, shown.size())
                .mapToObj(i -> Curve.of(
                                shown.get(i).method(),
                                Curve.Style.MARKS,
                                List.of(Curve.Dot.of(i, shown.get(i).value())))
                        .withPen(methods.indexOf(shown.get(i).method()), 0))
                .toList();
        Scale names = Scale.ofNames("method", shown.stream().map(Sample::method).toList());
        String title = Words.capitalised(
                        metric.argument() == Metric.Argument.NONE
                                ? subject()
                                : shown.get(0).name()) + " by method";
        return Optional.of(
                new Chart(title, meaning() + intervals(shown), names, scale(shown, false), curves, limits(shown)));
    }

    private String subject() {
        return outcome.heading()
                .goal()
                .filter(goal -> goal.metric().equals(metric))
                .map(goal -> metric.equals(Goal.COUNT)
                        ? "greatest "
                                + outcome.heading()
                                        .scenario()
                                        .sources()
                                        .get(goal.source())
                                        .name() + " count"
                        : "least " + metric.name())
                .orElse(Words.metric(metric));
    }

    private Scale scale(List<Sample> shown, boolean isTail) {
        Scale scale = Scales.forMetric(metric, shown, isTail, units);
        return metric.equals(Goal.COUNT) ? Scale.plain(subject()) : scale;
    }

    private String meaning() {
        return Words.capitalised(metric.meaning()) + ".";
    }

    static Curve curve(String name, Curve.Style style, List<Sample> samples, Variable x) {
        return Curve.of(
                name,
                style,
                samples.stream()
                        .map(sample -> Curve.Dot.of(sample.at(x), sample.value()))
                        .sorted(Comparator.comparingDouble(Curve.Dot::x))
                        .toList());
    }

    static String intervals(List<Sample> shown) {
        List<String> kinds = shown.stream()
                .flatMap(sample -> sample.value().interval().stream())
                .filter(interval -> interval.low() < interval.high())
                .map(interval -> interval.isConfidence() ? "95% confidence intervals" : "bounds")
                .distinct()
                .toList();
        return kinds.isEmpty() ? "" : " Bars are " + String.join(" or ", kinds) + ".";
    }

    /** Returns the requirements on what a chart shows. */
    static List<Chart.Limit> limits(List<Sample> shown) {
        return shown.stream()
                .flatMap(sample -> sample.result().answered().orElseThrow().checks().stream()
                        .filter(check ->
                                check.value().point().equals(sample.value().point())))
                .map(check ->
                        new Chart.Limit(check.target().text(), check.target().limit()))
                .distinct()
                .toList();
    }

    private static Map<Map<Variable, Double>, List<Sample>> families(List<Sample> all, Variable x) {
        return Sample.group(all, sample -> sample.placeIn(variable -> !variable.equals(x)));
    }

    private static List<Variable> variables(List<Sample> all) {
        return all.stream()
                .flatMap(sample -> sample.place().keySet().stream())
                .distinct()
                .toList();
    }

    static List<Double> values(List<Sample> all, Variable variable) {
        return all.stream()
                .map(sample -> sample.at(variable))
                .filter(value -> !value.isNaN())
                .distinct()
                .sorted()
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
