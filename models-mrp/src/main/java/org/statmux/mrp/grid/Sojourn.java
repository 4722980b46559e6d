package org.statmux.mrp.grid;

import java.util.Arrays;
import org.statmux.api.queue.Point;

/**
 * The stay in one state, as functions of its length k on a {@link SlotGrid}. The arrays are shared and never changed.
 *
 * @param lasting the probability that it is longer than k: 1 - G(x, k)
 * @param endings for each next state y, the probability that it is k and y follows: g(x, y, k)
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Sojourn(double[] lasting, double[][] endings) {
    /** Returns the mean number of slots after the first; 0 if there is never a second. */
    public double laterSlots(SlotGrid grid) {
        double[] later = lasting.clone();
        later[0] = 0;
        double slots = grid.sum(later);
        return slots < Point.SMALLEST ? 0 : slots;
    }

    /** Returns the stay as the arrival model tabulates it. */
    public Sojourn fold(SlotGrid grid) {
        return new Sojourn(
                grid.fold(lasting),
                Arrays.stream(endings)
                        .map(ending -> ending.length == 0 ? ending : grid.fold(ending))
                        .toArray(double[][]::new));
    }
}
