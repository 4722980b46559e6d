package org.statmux.spectral.timed.doubling;

import java.util.List;
import java.util.stream.IntStream;
import org.statmux.numerics.complex.ChainExponential;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.complex.ComplexMatrix;
import org.statmux.numerics.complex.ComplexVector;

/**
 * The fluid's first passages one way, up or down, and what the boundary on that side does to them: the empty queue
 * below, or the full buffer above. Without boundaries it first gains a distance x in the states
 *
 * <pre>exp(U·x),   U = Q₊₊ + Q₊₋·Ψ′</pre>
 *
 * <p>U generates the ladder process. Q is the generator of the {@link CensoredChain}, with + for the states that move
 * this way, and Ψ′ the return matrix of the others.
 */
final class FirstPassage {
    private final Transitions rates;
    private final Transitions own;
    private final Transitions opposite;

    /** The rates between the states in which new levels are first reached, and of stopping on the way. */
    private final ComplexMatrix ladderMoves;

    private final ComplexVector ladderStops;
    private final ChainExponential ladder;

    /**
     * The visits to each state during one stay at the boundary, each weighted by the work that the boundary turns away.
     */
    private final ComplexMatrix atBoundary;

    /** From the boundary, the first state that moves away from it. */
    private final ComplexMatrix release;

    /**
     * Follows one direction.
     *
     * @param rates the rates of the states that move this way
     * @param own how they leave an endless layer
     * @param opposite how the other states do
     * @param horizon the greatest distance that will be asked for
     */
    FirstPassage(Transitions rates, Transitions own, Transitions opposite, double horizon) {
        this.rates = rates;
        this.own = own;
        this.opposite = opposite;
        ladderMoves = rates.onwards().plus(rates.back().times(opposite.back()));
        ladderStops = rates.stopped().plus(rates.back().times(opposite.notBack()));
        ladder = new ChainExponential(ladderMoves, ladderStops, horizon, 1);
        atBoundary = ComplexMatrix.fundamental(rates.onwards(), rates.notOnwards());
        release = atBoundary.times(rates.back());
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

    ComplexVector stopsAtBoundary() {
        return atBoundary.times(rates.stopped());
    }

    /** Returns the work that a stay at the boundary turns away. */
    ComplexVector turnedAway() {
        return atBoundary.rowSums();
    }

    ComplexMatrix release() {
        return release;
    }

    /** Returns by what the boundary's release differs from the return that the fluid would make without a boundary. */
    ComplexMatrix disturbance() {
        return release.minus(own.back());
    }

    /**
     * Returns the row sums of the {@link #disturbance}. Each is a difference of two chances of coming back, and also of
     * the two chances of not coming back; the smaller pair loses fewer digits.
     */
    List<CancellingSum> disturbanceSums() {
        ComplexVector staysAway = own.notBack();
        ComplexVector stops = stopsAtBoundary();
        return IntStream.range(0, states())
                .mapToObj(state -> CancellingSum.of(release.row(state))
                        .minus(CancellingSum.of(own.back().row(state)))
                        .orFiner(CancellingSum.of(staysAway.get(state)).minus(CancellingSum.of(stops.get(state)))))
                .toList();
    }

    /** Returns the probabilities of the next arrival at the boundary, if there were no other boundary. */
    ComplexMatrix nextArrival() {
        return release.times(opposite.back());
    }

    /** Returns the probabilities that there is none. */
    ComplexVector noNextArrival() {
        return stopsAtBoundary().plus(release.times(opposite.notBack()));
    }
}
