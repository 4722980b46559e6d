package org.statmux.mrp.superposition;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.mrp.grid.ResidualLife;
import org.statmux.mrp.grid.SlotGrid;
import org.statmux.numerics.linear.Gth;
import org.statmux.numerics.linear.Lu;
import org.statmux.numerics.linear.Matrices;

/**
 * The lag-1 correlation of the times between the slots in which one source sends. For an on-off source it is
 * φ₁ = (f<sub>on</sub>(1) - 1 / on) / (1 + CV²<sub>off</sub> - 1 / on) of section 6.2.
 *
 * <p>Such a time is one slot and the silence W that follows it, if any. Two silences are neighbours only if a stay of one
 * slot lies between them.
 */
final class InterArrivals {
    private InterArrivals() {}

    /** Returns the correlation, or nothing if the times do not vary or have no finite variance. */
    static OptionalDouble lagOneCorrelation(SlottedSource source, SlotGrid grid) {
        int[] silent = IntStream.range(0, source.states())
                .filter(state -> source.cells[state] == 0)
                .toArray();
        int[] sending = IntStream.range(0, source.states())
                .filter(state -> source.cells[state] > 0)
                .toArray();
        if (silent.length == 0 || Arrays.stream(silent).anyMatch(state -> hasInfiniteVariance(source.kernel, state))) {
            return OptionalDouble.empty();
        }
        TabulatedProcess process = source.sample(ResidualLife.AGED, grid);
        double[][] chances = source.kernel.transitions();
        double[][] lengths = table(process, ending -> grid.moment(ending, 1));
        double[][] squares = table(process, ending -> grid.moment(ending, 2));
        double[][] singleSlots = table(process, ending -> ending.length > 1 ? ending[1] : 0);
        double[][] toSending = Matrices.select(chances, silent, sending);
        double[][] silentLengths = Matrices.select(lengths, silent, silent);
        Lu silence = Gth.factor(Matrices.select(chances, silent, silent), Matrices.rowSums(toSending));

        // Each is an expectation for a silence that starts in each silent state; W' is the silence after the next slot.
        double[] ofW = silence.solve(Matrices.select(Matrices.rowSums(lengths), silent));
        double[] squared = Matrices.select(Matrices.rowSums(squares), silent);
        Matrices.addScaled(squared, 2, Matrices.multiply(silentLengths, ofW));
        double[] nextFromSending = Matrices.multiply(Matrices.select(singleSlots, sending, silent), ofW);
        double[] ofNext = silence.solve(Matrices.multiply(toSending, nextFromSending));
        double[] crossed = Matrices.multiply(Matrices.select(lengths, silent, sending), nextFromSending);
        Matrices.addScaled(crossed, 1, Matrices.multiply(silentLengths, ofNext));

        double[] visits = Matrices.select(process.visits, sending);
        double[] starts = Matrices.multiply(visits, Matrices.select(chances, sending, silent));
        Matrices.scale(starts, 1 / Matrices.dot(visits, Matrices.select(Matrices.rowSums(lengths), sending)));
        double squareOfMean = Math.pow(Matrices.dot(starts, ofW), 2);
        double variance = Matrices.dot(starts, silence.solve(squared)) - squareOfMean;
        double covariance = Matrices.dot(starts, silence.solve(crossed)) - squareOfMean;
        if (variance <= 1e-9 * squareOfMean) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(Math.abs(covariance) <= 1e-11 * squareOfMean ? 0 : covariance / variance);
    }

    private static boolean hasInfiniteVariance(RenewalKernel kernel, int state) {
        return IntStream.range(0, kernel.states())
                .anyMatch(next -> kernel.transition(state, next) > 0
                        && Double.isInfinite(kernel.sojourn(state, next).variance()));
    }

    private static double[][] table(TabulatedProcess process, ToDoubleFunction<double[]> ofEnding) {
        return Arrays.stream(process.stays)
                .map(stay -> Arrays.stream(stay.endings()).mapToDouble(ofEnding).toArray())
                .toArray(double[][]::new);
    }
}
