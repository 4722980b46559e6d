package org.statmux.spectral.timed.doubling;

import org.statmux.numerics.complex.ChainExponential;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.complex.ComplexVector;

/**
 * What one boundary adds to the probability of stopping beyond a distance x from it:
 *
 * <pre>a·(P − Ψ)·exp(U·x)·h</pre>
 *
 * <p>The row a counts the arrivals at the boundary. P holds the states in which the boundary releases them, and the
 * return matrix Ψ those in which they would have come back without it. U generates the ladder process that leads away,
 * and h is the probability of stopping beyond a level that has been reached.
 *
 * <p>At late times the arrivals at a boundary are many. If the drift leads away from it, nearly all that they send
 * stops beyond any distance, and the difference is found from the little that does not.
 */
final class BoundaryCorrection {
    private final ChainExponential ladder;
    private final ComplexVector sent;

    /** The larger side of the difference, which sets its rounding error. */
    private final ComplexVector released;

    private final CancellingSum allSent;
    private final Sides sides;

    /**
     * Where the fluid that passes a level in one direction stops. Both columns have a last entry for the fluid that stopped
     * before that level.
     *
     * @param ahead the probability of stopping beyond the level
     * @param behind 1 less that, computed without subtraction
     */
    record Sides(ComplexVector ahead, ComplexVector behind) {}

    /**
     * Follows what leaves a boundary.
     *
     * @param arrivals the mean number of arrivals at the boundary in each state
     * @param towards the direction that leads to the boundary
     * @param away the other direction, to which the sides belong
     */
    BoundaryCorrection(ComplexVector arrivals, FirstPassage towards, FirstPassage away, Sides sides) {
        this.ladder = away.ladder();
        this.sent = arrivals.times(towards.disturbance()).followedBy(Complex.ZERO);
        this.released = arrivals.times(towards.release()).followedBy(Complex.ZERO);
        this.allSent = CancellingSum.of(arrivals, towards.disturbanceSums());
        this.sides = sides;
    }

    CancellingSum beyond(double distance) {
        ComplexVector net = ladder.advance(sent, distance);
        ComplexVector gross = ladder.advance(released, distance);
        return total(net, gross, sides.ahead()).orFiner(allSent.minus(total(net, gross, sides.behind())));
    }

    /** Returns the integral of {@link #beyond} up to a finite distance. */
    CancellingSum integral(double distance) {
        return against(ladder.integral(sides.ahead(), distance))
                .orFiner(allSent.times(distance).minus(against(ladder.integral(sides.behind(), distance))));
    }

    /** Returns what is sent times a column. */
    CancellingSum against(ComplexVector column) {
        return total(sent, released, column);
    }

    private static CancellingSum total(ComplexVector net, ComplexVector gross, ComplexVector column) {
        return new CancellingSum(net.dot(column), Math.max(net.dotOfSizes(column), gross.dotOfSizes(column)));
    }
}
