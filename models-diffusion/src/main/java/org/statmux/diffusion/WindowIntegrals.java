package org.statmux.diffusion;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.statmux.numerics.complex.ChainExponential;
import org.statmux.numerics.linear.Matrices;

/** What a chain with the generator Q does over a window: exp(Qt), and the integrals of exp(Qs)·effect. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record WindowIntegrals(double seconds, double[][] transitions, double[] once, double[] twice) {
    /** The longest window for which {@link #TERMS} of a series suffice, in mean stays in the fastest state. */
    private static final double SHORT = 1.0 / 64;

    private static final int TERMS = 8;
    private static final double MIXED = 1e-12;

    /** Returns the window from which the longer ones are doubled. */
    static WindowIntegrals first(double[][] generator, double[] effect) {
        int states = generator.length;
        double seconds = SHORT
                / IntStream.range(0, states)
                        .mapToDouble(i -> -generator[i][i])
                        .max()
                        .orElseThrow();
        double[][] transitions = ChainExponential.ofRates(generator, new double[states], seconds, 1);
        WindowIntegrals integrals = tail(generator, effect, seconds);
        return new WindowIntegrals(seconds, transitions, integrals.once, integrals.twice);
    }

    /** Returns a window no longer than the first, which can only follow others: it has no exp(Qt). */
    static WindowIntegrals tail(double[][] generator, double[] effect, double seconds) {
        double[] once = new double[effect.length];
        double[] twice = new double[effect.length];
        double[] term = effect.clone();
        for (int k = 1; k <= TERMS; k++) {
            Matrices.scale(term, seconds / k);
            Matrices.addScaled(once, 1, term);
            Matrices.addScaled(twice, seconds / (k + 1), term);
            term = Matrices.multiply(generator, term);
        }
        return new WindowIntegrals(seconds, new double[0][], once, twice);
    }

    /** Returns this window followed by another, as a tail. */
    WindowIntegrals then(WindowIntegrals next) {
        double[] bothOnce = Matrices.multiply(transitions, next.once);
        Matrices.addScaled(bothOnce, 1, once);
        double[] bothTwice = Matrices.multiply(transitions, next.twice);
        Matrices.addScaled(bothTwice, 1, twice);
        Matrices.addScaled(bothTwice, next.seconds, once);
        return new WindowIntegrals(seconds + next.seconds, new double[0][], bothOnce, bothTwice);
    }

    WindowIntegrals doubled() {
        double[][] squared = Matrices.normalizeRows(Matrices.multiply(transitions, transitions));
        WindowIntegrals integrals = then(this);
        return new WindowIntegrals(integrals.seconds, squared, integrals.once, integrals.twice);
    }

    /** Returns whether the chain has forgotten where it started. */
    boolean hasMixed() {
        return Arrays.stream(transitions)
                .allMatch(row ->
                        IntStream.range(0, row.length).allMatch(j -> Math.abs(row[j] - transitions[0][j]) < MIXED));
    }

    /** Returns ∫ (t - s)·cause·exp(Qs)·effect ds over this window, for a t at or beyond its end. */
    double integral(double[] cause, double t) {
        return Matrices.dot(cause, twice) + (t - seconds) * Matrices.dot(cause, once);
    }
}
