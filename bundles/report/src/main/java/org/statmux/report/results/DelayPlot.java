package org.statmux.report.results;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.Value;
import org.statmux.formats.output.summary.Sample;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.report.Scale;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.Target;

/** Each class's distribution of delay, from its quantiles: the quantile q at the delay d is the point (d, 1 - q). */
final class DelayPlot {
    /** Beyond this ratio of the classes' longest delays, a linear axis would press the quickest against its edge. */
    private static final double WIDE = 30;

    /** With no more points than this to a curve, there was no time for any but those that were asked for. */
    private static final int FEW = 2;

    private DelayPlot() {}

    static Optional<Chart> of(NetworkView view) {
        Result result = view.result();
        Map<String, List<Value>> byClass = result.classValues();
        List<Target> targets = view.targets().stream()
                .filter(target -> target.metric().equals(Metric.DELAY_QUANTILE)
                        && target.link().isEmpty()
                        && target.isUpper())
                .toList();
        List<Curve> curves = new ArrayList<>();
        List<Sample> shown = new ArrayList<>();
        for (int pen = 0; pen < view.classes().size(); pen++) {
            String name = view.classes().get(pen).name();
            List<Sample> own = quantiles(result, byClass.getOrDefault(name, List.of()));
            if (!own.isEmpty()) {
                curves.add(curve(name, Curve.Style.LINE, own).withPen(pen, 0));
                shown.addAll(own);
            }
        }
        if (curves.isEmpty()
                || targets.stream().anyMatch(target -> target.trafficClass().isEmpty())) {
            List<Sample> all = quantiles(result, result.values());
            if (!all.isEmpty()) {
                curves.add(curve("all classes", curves.isEmpty() ? Curve.Style.LINE : Curve.Style.REFERENCE, all));
                shown.addAll(all);
            }
        }
        if (curves.isEmpty()) {
            return Optional.empty();
        }
        String counted = result.scenario().active().allMatch(SourceEntry::sendsPackets)
                ? "packets"
                : result.scenario().active().anyMatch(SourceEntry::sendsPackets) ? "packets or fluid" : "work";
        String caption = "The share of the carried " + counted
                + " delayed by longer than this, end to end and with the latency."
                + (targets.isEmpty() ? "" : " A target is met if its class's curve passes to the left of its diamond.")
                + Plots.intervals(shown)
                + (shown.size() <= FEW * curves.size() ? " Ask for more 'quantiles' to see more of the curves." : "")
                + view.omission();
        Scale delay = Scale.of("delay", Dimension.TIME, result.scenario().units());
        return Optional.of(new Chart(
                view.title("Delay of each class"),
                caption,
                isWide(curves) ? delay.logarithmic() : delay,
                Scale.plain("share delayed longer").logarithmic(),
                curves,
                List.of(),
                targets.stream().map(DelayPlot::mark).toList(),
                true));
    }

    /** Leaves out mere ceilings, and another method's stand-ins among sampled values. */
    private static List<Sample> quantiles(Result result, List<Value> values) {
        return values.stream()
                .filter(value -> value.point().metric().equals(Metric.DELAY_QUANTILE) && !Labels.isOnlyBelow(value))
                .map(value -> new Sample(result, value, Map.of()))
                .filter(sample -> sample.quality() != Quality.ESTIMATE
                        || sample.value().quality().orElse(Quality.ESTIMATE) != Quality.APPROXIMATION)
                .toList();
    }

    private static Curve curve(String name, Curve.Style style, List<Sample> quantiles) {
        return Curve.of(
                name,
                style,
                quantiles.stream()
                        .map(at -> new Curve.Dot(
                                at.value().value(), beyond(at.value().point().quantile()), at.low(), at.high()))
                        .sorted(Comparator.comparingDouble(dot -> -dot.y()))
                        .toList());
    }

    private static Chart.Mark mark(Target target) {
        return new Chart.Mark(
                target.trafficClass().map(name -> name + " target").orElse("target"),
                target.limit(),
                OptionalDouble.of(beyond(target.quantile())));
    }

    /** In decimal, so that 0.999 leaves just 0.001. */
    private static double beyond(OptionalDouble quantile) {
        return BigDecimal.ONE
                .subtract(BigDecimal.valueOf(quantile.orElseThrow()))
                .doubleValue();
    }

    private static boolean isWide(List<Curve> curves) {
        DoubleSummaryStatistics longest = curves.stream()
                .mapToDouble(curve -> curve.dots().get(curve.dots().size() - 1).x())
                .summaryStatistics();
        return longest.getMax() > WIDE * longest.getMin()
                && curves.stream().allMatch(curve -> curve.dots().get(0).low() > 0);
    }
}
