package org.statmux.spectral.timed;

import java.util.List;
import java.util.stream.IntStream;
import org.statmux.numerics.complex.ChainExponential;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.complex.ComplexMatrix;
import org.statmux.numerics.complex.ComplexVector;

/**
 * The fluid's progress one way, up or down, if nothing were in its way, and what the wall on that side does to it. The wall
 * below is the empty queue, and the wall above is the full buffer.
 */
final class Direction {
    private final Flow rates;
    private final Flow own;
    private final Flow opposite;

    /** The rates between the states in which new levels are first reached, and of stopping on the way. */
    private final ComplexMatrix ladderMoves;

    private final ComplexVector ladderStops;
    private final ChainExponential ladder;

    /** The visits to each state during one stay at the wall, each weighted by the work that the wall turns away. */
    private final ComplexMatrix atWall;

    /** From the wall, the first state that moves away from it. */
    private final ComplexMatrix release;

    /**
     * Follows one direction.
     *
     * @param rates the rates of the states that move this way
     * @param own how they leave an endless layer
     * @param opposite how the other states do
     * @param horizon the greatest distance that will be asked for
     */
    Direction(Flow rates, Flow own, Flow opposite, double horizon) {
        this.rates = rates;
        this.own = own;
        this.opposite = opposite;
        ladderMoves = rates.onwards().plus(rates.back().times(opposite.back()));
        ladderStops = rates.stopped().plus(rates.back().times(opposite.notBack()));
        ladder = new ChainExponential(ladderMoves, ladderStops, horizon, 1);
        atWall = ComplexMatrix.fundamental(rates.onwards(), rates.notOnwards());
        release = atWall.times(rates.back());
    }

    int states() {
        return rates.states();
    }

    ChainExponential ladder() {
        return ladder;
    }

    /** Returns the state in which the fluid first moves this way at its starting level, and last whether it stops before. */
    ComplexVector firstPassage(ComplexVector moving, ComplexVector movingAway, Complex stopped) {
        return moving.plus(movingAway.times(opposite.back()))
                .followedBy(stopped.plus(movingAway.dot(opposite.notBack())));
    }

    /** Returns, from each state that moves this way, the probability of stopping on this side of its starting level. */
    ComplexVector stopsAhead() {
        return ComplexMatrix.fundamental(
                        own.back().times(opposite.back()),
                        own.notBack().plus(own.back().times(opposite.notBack())))
                .times(own.notBack());
    }

    /** Returns the same for the opposite side, given the other direction's {@link #stopsAhead}. */
    ComplexVector stopsBehind(ComplexVector oppositeStopsAhead) {
        return own.back().times(oppositeStopsAhead);
    }

    /** Returns the integral over all distances of the ladder times a column. */
    ComplexVector endlessIntegral(ComplexVector column) {
        return ComplexMatrix.fundamental(ladderMoves, ladderStops).times(column);
    }

    ComplexVector stopsAtWall() {
        return atWall.times(rates.stopped());
    }

    /** Returns the work that a stay at the wall turns away. */
    ComplexVector turnedAway() {
        return atWall.rowSums();
    }

    ComplexMatrix release() {
        return release;
    }

    /** Returns by what the wall's release differs from the return that the fluid would make without a wall. */
    ComplexMatrix disturbance() {
        return release.minus(own.back());
    }

    /**
     * Returns the row sums of the {@link #disturbance}. Each is a difference of two chances of coming back, and also of
     * the two chances of not coming back; the smaller pair loses fewer digits.
     */
    List<Total> disturbanceSums() {
        ComplexVector staysAway = own.notBack();
        ComplexVector stops = stopsAtWall();
        return IntStream.range(0, states())
                .mapToObj(state -> Total.of(release.row(state))
                        .minus(Total.of(own.back().row(state)))
                        .orFiner(Total.of(staysAway.get(state)).minus(Total.of(stops.get(state)))))
                .toList();
    }

    /** Returns the probabilities of the next arrival at the wall, if there were no other wall. */
    ComplexMatrix nextArrival() {
        return release.times(opposite.back());
    }

    /** Returns the probabilities that there is none. */
    ComplexVector noNextArrival() {
        return stopsAtWall().plus(release.times(opposite.notBack()));
    }
}
