package org.statmux.saddlepoint;

import java.util.Arrays;
import java.util.List;

/** The closest of several upper bounds on one tail. */
final class LeastTail {
    private LeastTail() {}

    static TabulatedTail of(List<TabulatedTail> bounds) {
        if (bounds.size() == 1) {
            return bounds.get(0);
        }
        double[] levels = bounds.stream()
                .flatMapToDouble(bound -> Arrays.stream(bound.levels()))
                .sorted()
                .distinct()
                .toArray();
        double[] tails = new double[levels.length];
        Arrays.fill(tails, 1);
        for (TabulatedTail bound : bounds) {
            Arrays.setAll(tails, i -> Math.min(tails[i], bound.above(i == 0 ? 0 : Math.nextDown(levels[i]))));
        }
        int end = 1;
        while (end < levels.length && tails[end] > 0) {
            end++;
        }
        end = Math.min(levels.length, end + 1);
        return new TabulatedTail(Arrays.copyOf(levels, end), Arrays.copyOf(tails, end));
    }
}
