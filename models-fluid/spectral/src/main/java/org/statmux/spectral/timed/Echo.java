package org.statmux.spectral.timed;

import org.statmux.numerics.complex.ChainExponential;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.complex.ComplexVector;

/**
 * The fluid that a wall sends back, less what would have come back without a wall, and how much of it stops beyond a distance.
 *
 * <p>At late times the arrivals at a wall are many. If the drift leads away from it, nearly all that they send stops beyond
 * any distance, and the difference is found from the little that does not.
 */
final class Echo {
    private final ChainExponential ladder;
    private final ComplexVector sent;

    /** The larger side of the difference, which sets its rounding error. */
    private final ComplexVector released;

    private final Total allSent;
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
     * Follows what leaves a wall.
     *
     * @param arrivals the mean number of arrivals at the wall in each state
     * @param towards the direction that leads to the wall
     * @param away the other direction, to which the sides belong
     */
    Echo(ComplexVector arrivals, Direction towards, Direction away, Sides sides) {
        this.ladder = away.ladder();
        this.sent = arrivals.times(towards.disturbance()).followedBy(Complex.ZERO);
        this.released = arrivals.times(towards.release()).followedBy(Complex.ZERO);
        this.allSent = Total.of(arrivals, towards.disturbanceSums());
        this.sides = sides;
    }

    Total beyond(double distance) {
        ComplexVector net = ladder.advance(sent, distance);
        ComplexVector gross = ladder.advance(released, distance);
        return total(net, gross, sides.ahead()).orFiner(allSent.minus(total(net, gross, sides.behind())));
    }

    /** Returns the integral of {@link #beyond} up to a finite distance. */
    Total integral(double distance) {
        return against(ladder.integral(sides.ahead(), distance))
                .orFiner(allSent.times(distance).minus(against(ladder.integral(sides.behind(), distance))));
    }

    /** Returns what is sent times a column. */
    Total against(ComplexVector column) {
        return total(sent, released, column);
    }

    private static Total total(ComplexVector net, ComplexVector gross, ComplexVector column) {
        return new Total(net.dot(column), Math.max(net.dotOfSizes(column), gross.dotOfSizes(column)));
    }
}
