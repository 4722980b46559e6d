package org.statmux.report;

import java.util.List;
import java.util.OptionalInt;
import org.statmux.api.queue.Value;

/**
 * One series of a chart.
 *
 * @param name its entry in the legend
 * @param style how it is drawn
 * @param dots its points, from left to right
 * @param colour its place in the palette; empty to take its place in the chart
 * @param dash its place among the patterns of line and mark; 0 is solid
 */
public record Curve(String name, Style style, List<Dot> dots, OptionalInt colour, int dash) {
    /** How a curve is drawn. */
    public enum Style {
        LINE,
        /** Marks with no line between them. */
        MARKS,
        /** A line with the area below it shaded. */
        REGION,
        /** A grey line to compare the others with. */
        REFERENCE
    }

    /** A point, with the interval in which its true y lies, unless the chart says x. A y that is not finite leaves a gap in a line. */
    public record Dot(double x, double y, double low, double high) {
        public static Dot at(double x, double y) {
            return new Dot(x, y, y, y);
        }

        public static Dot of(double x, Value value) {
            return value.interval()
                    .map(interval -> new Dot(x, value.value(), interval.low(), interval.high()))
                    .orElseGet(() -> at(x, value.value()));
        }
    }

    public static Curve of(String name, Style style, List<Dot> dots) {
        return new Curve(name, style, dots, OptionalInt.empty(), 0);
    }

    public Curve withPen(int newColour, int newDash) {
        return new Curve(name, style, dots, OptionalInt.of(newColour), newDash);
    }
}
