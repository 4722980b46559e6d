package org.statmux.spectral.timed.doubling;

import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.complex.ComplexMatrix;
import org.statmux.numerics.complex.ComplexVector;

/**
 * What becomes of the fluid that moves one way, up or down, when it is stopped at the rate s. The transform of a measure at s
 * is its mean where the fluid stops, divided by s; for a complex s the probabilities are complex too.
 *
 * <p>The entries are rates per unit of level, or the probabilities of the three ways to leave a layer.
 *
 * @param onwards to the states that move the same way
 * @param back to the states that move the other way
 * @param stopped to a stop
 */
record Transitions(ComplexMatrix onwards, ComplexMatrix back, ComplexVector stopped) {
    int states() {
        return stopped.length();
    }

    /** Returns what does not go on. */
    ComplexVector notOnwards() {
        return back.rowSums().plus(stopped);
    }

    /** Returns what does not turn back. */
    ComplexVector notBack() {
        return onwards.rowSums().plus(stopped);
    }

    /** Returns these probabilities scaled so that those of each state add up to 1, lest doubling double their error. */
    Transitions balanced() {
        ComplexVector sums = notOnwards().plus(onwards.rowSums());
        for (int i = 0; i < states(); i++) {
            Complex scale = sums.get(i).reciprocal();
            onwards.row(i).scale(scale);
            back.row(i).scale(scale);
            stopped.set(i, stopped.get(i).times(scale));
        }
        return this;
    }
}
