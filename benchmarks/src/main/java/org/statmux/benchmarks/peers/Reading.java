package org.statmux.benchmarks.peers;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Point;

/**
 * What one side answered.
 *
 * @param values the numbers that both sides must agree on
 * @param halfWidth of the 95% interval of a simulation's one value; else 0
 * @param units what its time is divided by: the cells that a simulation observed; else 1
 */
record Reading(List<Double> values, double halfWidth, double units) {
    private static final double TOLERANCE = 1e-6;

    /** Half-widths in three standard errors. */
    private static final double SPREAD = 1.5;

    /** Reads an exact answer at these points. */
    static Reading exact(Answer answer, List<Point> points) {
        return new Reading(
                points.stream()
                        .map(point -> answer.find(point).orElseThrow().value())
                        .toList(),
                0,
                1);
    }

    boolean agreesWith(Reading other) {
        double noise = SPREAD * Math.hypot(halfWidth, other.halfWidth);
        return values.size() == other.values.size()
                && IntStream.range(0, values.size())
                        .allMatch(i ->
                                Math.abs(values.get(i) - other.values.get(i)) <= TOLERANCE * values.get(i) + noise);
    }

    String text() {
        String format = halfWidth > 0 ? "%.3e" : "%.8e";
        return values.stream()
                        .map(value -> String.format(Locale.ROOT, format, value))
                        .collect(Collectors.joining("  "))
                + (halfWidth > 0 ? String.format(Locale.ROOT, " +- %.1e", halfWidth) : "");
    }
}
