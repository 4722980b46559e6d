package org.statmux.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.formats.output.Json;
import org.statmux.runner.words.SafeText;

/** A chart as {@code charts.js} reads it, with its numbers in the units of its axes. */
final class ChartJson {
    private static final JsonFactory FACTORY = new JsonFactory();

    private ChartJson() {}

    static String of(Chart chart) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            json.writeStartObject();
            json.writeStringField("title", chart.title());
            double x = scale(json, "x", chart.x(), largest(chart, Curve.Dot::x));
            double y = scale(json, "y", chart.y(), largest(chart, Curve.Dot::y));
            json.writeArrayFieldStart("curves");
            for (int i = 0; i < chart.curves().size(); i++) {
                curve(json, chart.curves().get(i), i, x, y, chart.hasIntervalsOfX() ? x : y);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("limits");
            for (Chart.Limit limit : chart.limits()) {
                json.writeStartObject();
                json.writeStringField("label", SafeText.forTerminal(limit.label()));
                Json.number(json, "value", limit.value() * y);
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeArrayFieldStart("marks");
            for (Chart.Mark mark : chart.marks()) {
                json.writeStartObject();
                json.writeStringField("label", SafeText.forTerminal(mark.label()));
                Json.number(json, "x", mark.x() * x);
                if (mark.y().isPresent()) {
                    Json.number(json, "y", mark.y().getAsDouble() * y);
                }
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeBooleanField("intervalsOfX", chart.hasIntervalsOfX());
            json.writeEndObject();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return text.toString();
    }

    private static double largest(Chart chart, ToDoubleFunction<Curve.Dot> coordinate) {
        return chart.curves().stream()
                .flatMap(curve -> curve.dots().stream())
                .mapToDouble(coordinate)
                .filter(value -> Double.isFinite(value) && value > 0)
                .max()
                .orElse(1);
    }

    /** Writes an axis, and returns the factor from the base unit to the unit shown. */
    private static double scale(JsonGenerator json, String key, Scale scale, double largest) throws IOException {
        // A hair above, since exactly 1 would be spelt in the singular.
        double sample = largest * (1 + 1e-6);
        String[] numberAndUnit = scale.spelling().apply(sample).split(" ", 2);
        json.writeObjectFieldStart(key);
        json.writeStringField("label", SafeText.forTerminal(scale.label()));
        json.writeStringField("unit", numberAndUnit.length > 1 ? numberAndUnit[1] : "");
        json.writeBooleanField("log", scale.isLogarithmic());
        Json.strings(
                json, "names", scale.names().stream().map(SafeText::forTerminal).toList());
        json.writeEndObject();
        return new BigDecimal(numberAndUnit[0])
                .divide(BigDecimal.valueOf(sample), new MathContext(11))
                .doubleValue();
    }

    private static void curve(JsonGenerator json, Curve curve, int place, double x, double y, double interval)
            throws IOException {
        json.writeStartObject();
        json.writeStringField("name", SafeText.forTerminal(curve.name()));
        json.writeStringField("style", curve.style().name().toLowerCase(Locale.ROOT));
        json.writeNumberField("colour", curve.colour().orElse(place));
        json.writeNumberField("dash", curve.dash());
        json.writeArrayFieldStart("dots");
        for (Curve.Dot dot : curve.dots()) {
            json.writeStartArray();
            number(json, dot.x() * x);
            number(json, dot.y() * y);
            if (dot.low() < dot.high()) {
                number(json, dot.low() * interval);
                number(json, dot.high() * interval);
            }
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void number(JsonGenerator json, double value) throws IOException {
        Json.detail(json, new Detail.Quantity(value, Dimension.NUMBER));
    }
}
