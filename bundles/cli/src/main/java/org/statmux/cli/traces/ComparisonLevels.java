package org.statmux.cli.traces;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.queue.Value;
import org.statmux.api.trace.Trace;

/** Chooses the levels at which the queues of a trace and of its models are compared. */
final class ComparisonLevels {
    /** The highest level is where replay's overflow has fallen to this share of its value at 0, or lower. */
    static final double DEEPEST = 0.01;

    private static final int LEVELS = 3;

    /** One pass says little of a level that fewer of its busy periods reach. */
    private static final int FEWEST_VISITS = 10;

    private ComparisonLevels() {}

    /** Returns those of the candidates whose overflows fall by about equal factors. */
    static List<Value> spread(List<Value> candidates) {
        if (candidates.isEmpty()) {
            return candidates;
        }
        List<Double> overflow = candidates.stream().map(Comparison::seen).toList();
        double atZero = overflow.get(0);
        double deepest = Math.max(DEEPEST * atZero, overflow.get(overflow.size() - 1));
        return IntStream.rangeClosed(1, LEVELS)
                .mapToDouble(step -> deepest * Math.pow(atZero / deepest, 1 - (double) step / LEVELS))
                .mapToObj(wanted -> IntStream.range(1, overflow.size())
                        .filter(level -> overflow.get(level) >= wanted)
                        .max()
                        .orElse(1))
                .distinct()
                .map(candidates::get)
                .toList();
    }

    /** Returns the highest level that the queue of one pass, by Lindley's recursion, reaches in enough busy periods. */
    private static double wellMeasured(Trace trace, double capacity) {
        double[] highest = new double[FEWEST_VISITS];
        double queue = 0;
        double peak = 0;
        for (int i = 0; i < trace.records(); i++) {
            queue += trace.work(i);
            peak = Math.max(peak, queue);
            queue = i + 1 < trace.records() ? queue - capacity * (trace.time(i + 1) - trace.time(i)) : 0;
            if (queue <= 0) {
                if (peak > highest[0]) {
                    highest[0] = peak;
                    Arrays.sort(highest);
                }
                queue = 0;
                peak = 0;
            }
        }
        return Arrays.stream(highest).filter(level -> level > 0).min().orElseThrow();
    }

    /** Returns 0, then round levels from below the mean record up to the highest that so many copies can show. */
    static List<Double> candidates(Trace trace, int count, double capacity) {
        double top = count == 1 ? wellMeasured(trace, capacity) : trace.total();
        int lowest = (int) Math.floor(Math.log10(Math.min(top, trace.total() / trace.records()))) - 1;
        Stream<Double> round = IntStream.rangeClosed(lowest, (int) Math.floor(Math.log10(top)))
                .boxed()
                .flatMap(decade ->
                        Stream.of("1", "1.5", "2", "3", "5", "7").map(digits -> Double.valueOf(digits + "e" + decade)));
        return Stream.concat(Stream.of(0.0), round.filter(level -> level <= top))
                .toList();
    }
}
