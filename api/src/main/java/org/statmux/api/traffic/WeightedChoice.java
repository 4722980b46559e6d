package org.statmux.api.traffic;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.statmux.api.internal.Tables;

/** Draws an index with a probability in proportion to its weight. */
final class WeightedChoice {
    private final int[] indices;
    private final double[] cumulative;

    WeightedChoice(double[] weights) {
        indices = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        cumulative = Tables.select(weights, indices);
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
    }

    double total() {
        return indices.length == 0 ? 0 : cumulative[indices.length - 1];
    }

    int draw(RandomGenerator random) {
        if (indices.length == 1) {
            return indices[0];
        }
        int found = Arrays.binarySearch(cumulative, random.nextDouble() * total());
        return indices[Math.min(found < 0 ? -found - 1 : found + 1, indices.length - 1)];
    }
}
