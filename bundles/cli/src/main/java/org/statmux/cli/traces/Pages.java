package org.statmux.cli.traces;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.queue.Dimension;
import org.statmux.api.trace.Trace;
import org.statmux.numerics.trace.Inspection;
import org.statmux.numerics.trace.RateProfile;
import org.statmux.numerics.trace.TimeScale;
import org.statmux.report.Block;
import org.statmux.report.Chart;
import org.statmux.report.Curve;
import org.statmux.report.Curve.Dot;
import org.statmux.report.Curve.Style;
import org.statmux.report.Page;
import org.statmux.report.Page.Section;
import org.statmux.report.Scale;

/** The reports of {@code inspect} and {@code fit}. */
final class Pages {
    private static final int MOST_PARTS = 500;
    private static final int FEWEST_RECORDS_IN_A_PART = 8;

    private Pages() {}

    static Page of(InspectOutput output) {
        LoadedTrace measured = output.measured();
        Inspection inspection = output.inspection();
        Map<String, String> facts = new LinkedHashMap<>();
        output.factRows().forEach(row -> facts.put(row.get(0), row.get(1)));
        List<Block> plots = new ArrayList<>(List.of(
                overTime(measured), peaks(measured, inspection.scales()), variation(measured, inspection.scales())));
        if (!inspection.autocorrelation().isEmpty()) {
            List<Dot> dots = inspection.autocorrelation().stream()
                    .map(point -> Dot.at(point.lag(), point.value()))
                    .toList();
            plots.add(Chart.of(
                    output.autocorrelationTitle(),
                    timeAxis("lag", measured).logarithmic(),
                    Scale.plain("autocorrelation"),
                    List.of(Curve.of("trace", Style.LINE, dots))));
        }
        return new Page(
                measured.name(),
                answer(measured, inspection.drift().stream().toList()),
                List.of(
                        Section.of("Facts", List.of(new Block.Facts("", facts))),
                        Section.of("Plots", plots),
                        Section.of("Burstiness by time scale", List.of(table(output.scaleRows()))),
                        Section.of("Notes", List.of(new Block.Notes(measured.notes())))));
    }

    static Page of(FitOutput output, List<String> warnings) {
        LoadedTrace measured = output.measured();
        Comparison comparison = output.comparison();
        List<Curve> curves = new ArrayList<>(List.of(tail("replay", Style.REFERENCE, comparison.replay())));
        output.models().forEach(model -> curves.add(tail(model.name(), Style.LINE, model.queue())));
        Chart chart = Chart.of(
                        "Overflow of the models and of replay",
                        Scale.of("level", Dimension.WORK, measured.units()),
                        Scale.plain("P(queue > level)").logarithmic(),
                        curves)
                .withCaption("A link sized by a model that lies below replay would be too small.");
        return new Page(
                "Models of " + measured.name(),
                answer(measured, warnings),
                List.of(
                        Section.of(
                                output.setting(),
                                comparison.levels().isEmpty()
                                        ? List.<Block>of()
                                        : List.of(table(output.rows()), chart)),
                        Section.of(
                                "Sources to paste into a scenario",
                                List.of(new Block.Code(output.entries().substring(1)))),
                        Section.of("Notes", List.of(new Block.Notes(output.notes())))));
    }

    private static Curve tail(String name, Style style, Comparison.Row row) {
        return Curve.of(
                name,
                style,
                row.overflow().stream()
                        .map(value -> Dot.at(value.point().level().orElseThrow(), Comparison.seen(value)))
                        .toList());
    }

    private static Chart overTime(LoadedTrace measured) {
        Trace trace = measured.trace();
        int parts = Math.max(2, Math.min(MOST_PARTS, trace.records() / FEWEST_RECORDS_IN_A_PART));
        double[] rates = RateProfile.of(trace, parts);
        double part = trace.period() / parts;
        List<Dot> dots = IntStream.range(0, parts)
                .mapToObj(i -> Dot.at((i + 0.5) * part, rates[i]))
                .toList();
        return Chart.of(
                        "Rate over time, in bins of " + measured.units().format(part, Dimension.TIME),
                        timeAxis("time", measured),
                        Scale.of("rate", Dimension.RATE, measured.units()),
                        List.of(Curve.of("trace", Style.REGION, dots)))
                .withLimits(List.of(new Chart.Limit("mean", trace.meanRate())));
    }

    private static Chart peaks(LoadedTrace measured, List<TimeScale> scales) {
        return Chart.of(
                        "Peak rate by time scale",
                        timeAxis("window", measured).logarithmic(),
                        Scale.of("peak rate", Dimension.RATE, measured.units()).logarithmic(),
                        List.of(Curve.of("trace", Style.LINE, dots(scales, TimeScale::peakRate))))
                .withLimits(List.of(new Chart.Limit("mean", measured.trace().meanRate())))
                .withCaption("The rate of the busiest window of each length.");
    }

    private static Chart variation(LoadedTrace measured, List<TimeScale> scales) {
        double mean = measured.trace().meanRate();
        TimeScale first = scales.get(0);
        List<Dot> independent =
                dots(scales, scale -> first.deviation() / mean * Math.sqrt(first.window() / scale.window()));
        return Chart.of(
                        "Burstiness by time scale",
                        timeAxis("window", measured).logarithmic(),
                        Scale.plain("std dev / mean").logarithmic(),
                        List.of(
                                Curve.of("trace", Style.LINE, dots(scales, scale -> scale.deviation() / mean)),
                                Curve.of("without correlation", Style.REFERENCE, independent)))
                .withCaption("Where the trace falls more slowly than the grey line, its bursts outlast the window.");
    }

    private static List<Dot> dots(List<TimeScale> scales, ToDoubleFunction<TimeScale> value) {
        return scales.stream()
                .map(scale -> Dot.at(scale.window(), value.applyAsDouble(scale)))
                .toList();
    }

    private static List<String> answer(LoadedTrace measured, List<String> warnings) {
        return Stream.of(Stream.of(measured.summary() + "."), measured.warnings().stream(), warnings.stream())
                .flatMap(sentences -> sentences)
                .toList();
    }

    private static Scale timeAxis(String label, LoadedTrace measured) {
        return Scale.of(label, Dimension.TIME, measured.units());
    }

    private static Block table(List<List<String>> rows) {
        return new Block.Table(rows.get(0), 1, rows.subList(1, rows.size()));
    }
}
