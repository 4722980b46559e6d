package org.statmux.spectral.timed.doubling;

import java.util.Optional;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.complex.ComplexMatrix;
import org.statmux.numerics.complex.ComplexVector;

/**
 * How the fluid leaves a layer of levels that it enters from either side. Doubling the layer until nothing crosses it
 * (Guo, Lin and Xu 2006) gives the return matrix Ψ, the least solution of the Riccati equation
 *
 * <pre>Q₊₋ + Q₊₊·Ψ + Ψ·Q₋₋ + Ψ·Q₋₊·Ψ = 0</pre>
 *
 * <p>Q is the generator of the {@link CensoredChain}, with + for the states that move one way and − for the others.
 *
 * @param first the fluid that enters moving one way
 * @param second the fluid that enters moving the other way
 */
record LayerExitTransforms(Transitions first, Transitions second) {
    /** Enough for the whole range of a double's digits several times over. */
    private static final int MOST_DOUBLINGS = 250;

    /** The last change allowed; the next would be its square. */
    private static final double SETTLED = 1e-8;

    private static final double NOTHING = 1e-16;
    private static final double UNDERFLOW = 1e-290;

    /**
     * Returns a layer without a far side: {@code back} is the first return to the level, and the rest never returns. It is
     * empty if the doubling does not settle.
     */
    static Optional<LayerExitTransforms> endless(Transitions firstRates, Transitions secondRates, Progress progress) {
        if (firstRates.states() < secondRates.states()) {
            // Each doubling inverts a matrix of the second's size.
            return endless(secondRates, firstRates, progress).map(LayerExitTransforms::mirrored);
        }
        LayerExitTransforms layer = thin(firstRates, secondRates);
        for (int doubling = 0; doubling < MOST_DOUBLINGS; doubling++) {
            progress.checkCancelled();
            LayerExitTransforms doubled = layer.doubled();
            if ((isOpaque(doubled.first) || isOpaque(doubled.second))
                    && isSettled(layer.first.back(), doubled.first.back())
                    && isSettled(layer.second.back(), doubled.second.back())) {
                return Optional.of(doubled);
            }
            layer = doubled;
        }
        return Optional.empty();
    }

    /** Starts by the trapezoidal rule, which gives the wrong crossings but leaves the returns of the endless layer exact. */
    private static LayerExitTransforms thin(Transitions first, Transitions second) {
        int split = first.states();
        int size = split + second.states();
        ComplexMatrix moves = ComplexMatrix.of(
                size,
                size,
                i -> i < split
                        ? first.onwards().row(i).followedBy(first.back().row(i))
                        : second.back()
                                .row(i - split)
                                .followedBy(second.onwards().row(i - split)));
        ComplexVector stopped = first.stopped().followedBy(second.stopped());
        double fastest = 0;
        for (int i = 0; i < size; i++) {
            moves.row(i).set(i, Complex.ZERO);
            fastest = Math.max(fastest, moves.row(i).sum().plus(stopped.get(i)).abs());
        }
        Complex shift = Complex.real(1.25 * fastest);
        ComplexMatrix visits = ComplexMatrix.fundamental(moves, stopped.plus(ComplexVector.filled(size, shift)));
        ComplexMatrix leaving = visits.times(2 * shift.re());
        for (int i = 0; i < size; i++) {
            leaving.row(i).set(i, leaving.row(i).get(i).plus(-1));
        }
        ComplexVector stops = visits.times(stopped).times(2);
        return new LayerExitTransforms(
                new Transitions(
                        leaving.part(0, split, 0, split), leaving.part(0, split, split, size), stops.part(0, split)),
                new Transitions(
                        leaving.part(split, size, split, size),
                        leaving.part(split, size, 0, split),
                        stops.part(split, size)));
    }

    private LayerExitTransforms mirrored() {
        return new LayerExitTransforms(/* first= */ second, /* second= */ first);
    }

    private LayerExitTransforms doubled() {
        // From the middle, moving the second way, the fluid bounces until it leaves by either side or stops.
        ComplexMatrix bounces = ComplexMatrix.fundamental(
                second.back().times(first.back()),
                second.notBack().plus(second.back().times(first.notBack())));
        ComplexMatrix secondWay = bounces.times(second.onwards());
        ComplexMatrix firstWay = bounces.times(second.back()).times(first.onwards());
        ComplexVector stops = bounces.times(second.stopped().plus(second.back().times(first.stopped())));
        ComplexMatrix turned = first.onwards().times(first.back());
        return new LayerExitTransforms(
                new Transitions(
                                first.onwards().times(first.onwards()).plus(turned.times(firstWay)),
                                first.back().plus(turned.times(secondWay)),
                                first.stopped()
                                        .plus(first.onwards().times(first.stopped()))
                                        .plus(turned.times(stops)))
                        .balanced(),
                new Transitions(
                                second.onwards().times(secondWay),
                                second.back().plus(second.onwards().times(firstWay)),
                                second.stopped().plus(second.onwards().times(stops)))
                        .balanced());
    }

    private static boolean isOpaque(Transitions flow) {
        return IntStream.range(0, flow.states())
                .allMatch(i -> flow.onwards().row(i).size()
                        <= NOTHING * flow.stopped().get(i).size());
    }

    private static boolean isSettled(ComplexMatrix before, ComplexMatrix after) {
        for (int i = 0; i < after.rows(); i++) {
            for (int j = 0; j < after.columns(); j++) {
                Complex entry = after.row(i).get(j);
                if (entry.minus(before.row(i).get(j)).size() > SETTLED * entry.size() + UNDERFLOW) {
                    return false;
                }
            }
        }
        return true;
    }
}
