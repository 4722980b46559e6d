package org.statmux.benchmarks.trust;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Result;

/** Compares two results point by point. */
final class Agreement {
    /** The saddlepoint integrates only this closely, since its formulas are good to a factor of two. */
    private static final double QUADRATURE = 0.005;

    private Agreement() {}

    /** Returns the points at which two results for one system differ, each with its two values. */
    static Map<Point, String> differences(Result plain, Result other, Wording wording, Predicate<Point> which) {
        Map<Point, String> differences = new LinkedHashMap<>();
        double slack = plain.method().solver().name().equals("saddlepoint") ? QUADRATURE : 0;
        pair(plain, other, wording, (value, twin) -> {
            double scale = wording.scale(value.point().metric().dimension());
            if (which.test(value.point())
                    && Range.of(value)
                            .times(new Range(scale * (1 - slack), scale * (1 + slack)))
                            .misses(Range.of(twin))) {
                differences.put(
                        value.point(),
                        name(value.point()) + " is " + shown(value, 1) + " against " + shown(twin, scale));
            }
        });
        return differences;
    }

    /** Hands over each value of the plain result with that of the other at the same point, the classes' too. */
    static void pair(Result plain, Result other, Wording wording, BiConsumer<Value, Value> sink) {
        for (Value value : all(plain)) {
            Point point = value.point();
            all(other).stream()
                    .filter(twin -> twin.point().metric().equals(point.metric())
                            && twin.point().trafficClass().equals(point.trafficClass())
                            && twin.point().quantile().equals(point.quantile())
                            && isSame(point.level(), twin.point().level(), wording.scale(Dimension.WORK))
                            && isSame(point.time(), twin.point().time(), wording.scale(Dimension.TIME)))
                    .forEach(twin -> sink.accept(value, twin));
        }
    }

    static String name(Point point) {
        return point.trafficClass().map(name -> name + ".").orElse("")
                + point.metric().name()
                + DoubleStream.concat(point.level().stream(), point.quantile().stream())
                        .mapToObj(argument -> "(" + (float) argument + ")")
                        .collect(Collectors.joining())
                + (point.time().isPresent() ? " at " + (float) point.time().getAsDouble() : "");
    }

    private static List<Value> all(Result result) {
        return result.answered().map(answered -> answered.answer().values()).orElse(List.of());
    }

    private static boolean isSame(OptionalDouble plain, OptionalDouble other, double scale) {
        return Math.abs(plain.orElse(0) * scale - other.orElse(0)) <= 1e-9 * other.orElse(0);
    }

    static String shown(Value value, double scale) {
        return value.value() / scale
                + value.interval()
                        .map(interval -> " " + new Range(interval.low() / scale, interval.high() / scale))
                        .orElse("");
    }
}
