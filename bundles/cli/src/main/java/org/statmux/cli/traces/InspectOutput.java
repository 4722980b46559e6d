package org.statmux.cli.traces;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.trace.Trace;
import org.statmux.formats.output.DetailText;
import org.statmux.formats.text.TextTable;
import org.statmux.numerics.trace.Inspection;
import org.statmux.numerics.trace.TimeScale;
import org.statmux.runner.words.Numbers;
import org.statmux.runner.words.SafeText;

/** Lays out what {@code inspect} found. */
record InspectOutput(LoadedTrace measured, Inspection inspection) {
    private static final int MOST_LAGS = 10;

    Document document() {
        Trace trace = measured.trace();
        List<Detail.Group> values = new ArrayList<>();
        facts().entries()
                .forEach((metric, value) -> values.add(Document.value(metric).with("value", value)));
        inspection
                .hurst()
                .ifPresent(hurst -> values.add(Document.value("hurst").with("value", hurst.value(), Dimension.NUMBER)));
        for (TimeScale scale : inspection.scales()) {
            values.add(inWindow("peak-rate", scale.window()).with("value", scale.peakRate(), Dimension.RATE));
            values.add(inWindow("peak-to-mean", scale.window())
                    .with("value", scale.peakRate() / trace.meanRate(), Dimension.NUMBER));
            values.add(inWindow("std-dev", scale.window()).with("value", scale.deviation(), Dimension.RATE));
            values.add(inWindow("variation", scale.window())
                    .with("value", scale.deviation() / trace.meanRate(), Dimension.NUMBER));
        }
        for (Inspection.Correlation point : inspection.autocorrelation()) {
            values.add(inWindow("autocorrelation", inspection.bin())
                    .with("lag", point.lag(), Dimension.TIME)
                    .with("value", point.value(), Dimension.NUMBER));
        }
        return new Document(measured, values, Detail.group());
    }

    String text() {
        StringBuilder text = new StringBuilder(SafeText.forTerminal(measured.name())).append("\n\n");
        TextTable facts = new TextTable(2);
        factRows().forEach(facts::add);
        TextTable scales = new TextTable(1);
        scaleRows().forEach(scales::add);
        text.append(facts.render("  ")).append("\nBurstiness by time scale\n").append(scales.render("  "));
        List<Inspection.Correlation> all = inspection.autocorrelation();
        if (!all.isEmpty()) {
            int stride = (all.size() + MOST_LAGS - 1) / MOST_LAGS;
            List<String> lags = new ArrayList<>(List.of("lag"));
            List<String> values = new ArrayList<>(List.of("value"));
            for (int i = 0; i < all.size(); i += stride) {
                lags.add(measured.units().format(all.get(i).lag(), Dimension.TIME, new MathContext(2)));
                values.add(twoDecimals(all.get(i).value()));
            }
            text.append('\n').append(autocorrelationTitle()).append('\n');
            text.append(new TextTable(1).add(lags).add(values).render("  "));
        }
        text.append('\n');
        measured.notes().forEach(note -> text.append(TextTable.paragraph("- ", note)));
        return text.toString();
    }

    String autocorrelationTitle() {
        return "Autocorrelation of the rate in bins of " + format(inspection.bin(), Dimension.TIME);
    }

    List<List<String>> factRows() {
        List<List<String>> rows = new ArrayList<>();
        facts().entries()
                .forEach((name, value) ->
                        rows.add(List.of(name.replace('-', ' '), DetailText.inline(value, measured.units()))));
        rows.add(List.of(
                "Hurst estimate",
                inspection
                        .hurst()
                        .map(hurst -> twoDecimals(hurst.value()) + " over windows of "
                                + format(hurst.shortest(), Dimension.TIME) + " to "
                                + format(hurst.longest(), Dimension.TIME) + " (0.5 without long-range dependence)")
                        .orElse("none: the trace is too short or too regular")));
        return rows;
    }

    List<List<String>> scaleRows() {
        double mean = measured.trace().meanRate();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("window", "peak rate", "peak/mean", "std dev", "std dev/mean"));
        inspection
                .scales()
                .forEach(scale -> rows.add(List.of(
                        format(scale.window(), Dimension.TIME),
                        format(scale.peakRate(), Dimension.RATE),
                        Numbers.format(scale.peakRate() / mean, new MathContext(3)),
                        format(scale.deviation(), Dimension.RATE),
                        Numbers.format(scale.deviation() / mean, new MathContext(3)))));
        return rows;
    }

    private Detail.Group facts() {
        Trace trace = measured.trace();
        return Detail.group()
                .with("records", trace.records(), Dimension.NUMBER)
                .with("total", trace.total(), Dimension.WORK)
                .with("duration", trace.duration(), Dimension.TIME)
                .with("mean-rate", trace.meanRate(), Dimension.RATE)
                .with("record-rate", 1 / trace.meanGap(), Dimension.FREQUENCY)
                .with("mean-size", trace.total() / trace.records(), Dimension.WORK)
                .with("largest-size", inspection.largest(), Dimension.WORK);
    }

    private static Detail.Group inWindow(String metric, double window) {
        return Document.value(metric).with("window", window, Dimension.TIME);
    }

    private String format(double value, Dimension dimension) {
        return measured.units().format(value, dimension);
    }

    private static String twoDecimals(double value) {
        return BigDecimal.valueOf(value).setScale(2, RoundingMode.HALF_EVEN).toPlainString();
    }
}
