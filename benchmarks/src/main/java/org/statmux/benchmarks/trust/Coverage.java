package org.statmux.benchmarks.trust;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Value;

/** How often 95% intervals hold a reference that has an error of its own. */
final class Coverage {
    /** A reference so many times as precise stands for the truth: a true 95% then shows as 94.3% or more. */
    static final double SHARPER = 4;

    private record Pair(Value value, Value reference) {
        boolean isSharp() {
            return SHARPER * halfWidth(reference) <= halfWidth(value);
        }

        boolean holds() {
            return Math.abs(value.value() - reference.value()) <= reach(value, reference);
        }
    }

    private final Map<String, List<Pair>> rows = new TreeMap<>();

    synchronized void add(String who, Value value, Value reference) {
        String what = !value.point().metric().equals(Metric.LOSS)
                ? "other metrics"
                : value.point().trafficClass().isPresent() ? "a class's loss" : "total loss";
        rows.computeIfAbsent(who + " | " + what, unused -> new ArrayList<>()).add(new Pair(value, reference));
    }

    synchronized void print() {
        Tables.head(Stream.of(
                "intervals of", "for", "hold a reference 4 times as precise", "agree with any, both errors combined"));
        rows.forEach((name, pairs) -> Tables.line(Stream.of(
                name,
                share(pairs.stream().filter(Pair::isSharp).toList(), Pair::holds),
                share(pairs, pair -> distance(pair.value, pair.reference) <= 1))));
    }

    static boolean isSampled(Value value) {
        return value.interval()
                .filter(range -> range.isConfidence() && range.low() < range.high())
                .isPresent();
    }

    static double relativeError(Value value) {
        return halfWidth(value) / value.value();
    }

    /** Returns how far apart two independent values are, where 1 is the edge of their difference's 95% interval. */
    static double distance(Value value, Value other) {
        double apart = Math.abs(value.value() - other.value());
        return apart == 0 ? 0 : apart / Math.hypot(reach(value, other), reach(other, value));
    }

    /** Intervals are lopsided, so only the side towards the other value counts. */
    private static double reach(Value from, Value towards) {
        return from.interval()
                .map(range -> towards.value() > from.value() ? range.high() - from.value() : from.value() - range.low())
                .orElse(0.0);
    }

    private static double halfWidth(Value value) {
        return value.interval().map(range -> (range.high() - range.low()) / 2).orElse(0.0);
    }

    private static String share(List<Pair> pairs, Predicate<Pair> isGood) {
        long good = pairs.stream().filter(isGood).count();
        return pairs.isEmpty()
                ? "none"
                : String.format(Locale.ROOT, "%.1f%% (%d of %d)", 100.0 * good / pairs.size(), good, pairs.size());
    }
}
