package org.statmux.benchmarks.peers;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;

/**
 * What one side answered.
 *
 * @param values the numbers that both sides must agree on
 * @param halfWidths for each, that of its 95% interval or its numerical error; 0 if it is exact
 * @param units what its time is divided by: the cells or packets that a simulation observed; else 1
 */
record Reading(List<Double> values, List<Double> halfWidths, double units) {
    private static final double TOLERANCE = 1e-6;
    /** Half-widths in three standard errors. */
    private static final double SPREAD = 1.5;

    /** Reads an answer at these points. */
    static Reading of(Answer answer, List<Point> points, double units) {
        List<Value> found =
                points.stream().map(point -> answer.find(point).orElseThrow()).toList();
        return new Reading(
                found.stream().map(Value::value).toList(),
                found.stream()
                        .map(value -> value.interval()
                                .map(range -> (range.high() - range.low())
                                        / (range.isConfidence() && range.low() > 0 ? 2 : 1))
                                .orElse(0.0))
                        .toList(),
                units);
    }

    boolean agreesWith(Reading other) {
        return values.size() == other.values.size()
                && IntStream.range(0, values.size())
                        .allMatch(i -> Math.abs(values.get(i) - other.values.get(i))
                                <= TOLERANCE * values.get(i)
                                        + SPREAD * Math.hypot(halfWidths.get(i), other.halfWidths.get(i)));
    }

    String text() {
        return IntStream.range(0, values.size())
                .mapToObj(i -> halfWidths.get(i) > TOLERANCE * values.get(i)
                        ? String.format(Locale.ROOT, "%.3e +- %.1e", values.get(i), halfWidths.get(i))
                        : String.format(Locale.ROOT, "%.8e", values.get(i)))
                .collect(Collectors.joining("  "));
    }
}
