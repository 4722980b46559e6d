package org.statmux.api.traffic;

import java.util.Arrays;
import org.statmux.api.internal.Tables;

/**
 * exp(t·A(θ)) times a vector, with derivatives in θ, at a cost that does not grow with t or with the stiffness of A.
 * Each of k steps applies the L-stable approximation of third order with one real pole,
 *
 * <pre>exp(z) ≈ c₁·w + c₂·w² + c₃·w³,  w = 1 / (1 - γz),  z = (t / k)·(A - shift),</pre>
 *
 * so one sparse factorisation serves them all. The shift is the mean growth Λ / t, which puts the modes that matter near
 * z = 0, where the approximation is best.
 */
final class ChainExponential {
    /** The root of 6γ³ - 18γ² + 9γ - 1 for which the steps are A-stable. */
    private static final double GAMMA = 0.435866521508459;

    private static final double THIRD = (1 - 4 * GAMMA + 2 * GAMMA * GAMMA) / (2 * GAMMA * GAMMA);
    private static final double SECOND = 1 / GAMMA - 1 - 2 * THIRD;
    private static final double[] WEIGHTS = {1 - SECOND - THIRD, SECOND, THIRD};

    private static final int LEAST_STEPS = 8;
    private static final int MOST_STEPS = 2000;
    private static final double STEPS_PER_SPREAD = 3;

    /** A vector and its derivatives, all to be multiplied by exp(logScale). */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves the package
    record Scaled(double[][] orders, double logScale) {}

    private final AdditiveChain chain;
    private final AdditiveChain.Generator generator;
    private final double[] factors;
    private final double window;
    private final double shift;
    private final int steps;

    /** Prepares for windows up to this length. */
    ChainExponential(AdditiveChain chain, double tilt, double window) {
        this.chain = chain;
        this.generator = chain.tilted(tilt);
        this.factors = new double[chain.elimination().entries()];
        this.window = window;
        double root = perronBound();
        double rarest = 1;
        for (double share : chain.stationary()) {
            rarest = Math.min(rarest, share);
        }
        // A rough pass finds Λ, which lies within this spread of the Perron root's growth.
        double growth = roughGrowth(root, stepsFor(Math.min(root * window, -Math.log(rarest))));
        shift = growth / window;
        steps = stepsFor(Math.abs(root * window - growth));
    }

    /** Backward Euler steps stay positive, which a few of higher order do not on a long row of like stages. */
    private double roughGrowth(double root, int count) {
        double pole = count / window;
        if (!generator.factor(root + pole, factors)) {
            return Double.NaN;
        }
        double[] vector = new double[chain.states()];
        Arrays.fill(vector, 1);
        for (int step = 0; step < count; step++) {
            for (int i = 0; i < vector.length; i++) {
                vector[i] *= pole;
            }
            chain.elimination().solve(factors, vector, false);
        }
        return root * window + Math.log(Tables.dot(chain.stationary(), vector));
    }

    private static int stepsFor(double spread) {
        return (int) Math.min(MOST_STEPS, LEAST_STEPS + STEPS_PER_SPREAD * spread);
    }

    /** Bisects until the root is known to a fraction of 1 / window. It is not below 0, since the work is centred. */
    private double perronBound() {
        double low = 0;
        double high = Math.max(0, generator.greatestRowSum());
        while ((high - low) * window > 0.25 && high - low > 1e-15 * high) {
            double middle = (low + high) / 2;
            if (generator.factor(middle, factors)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** Returns exp(t·A)·1 with derivatives up to this order. */
    Scaled column(double seconds, int order) {
        return column(seconds, order, chain.meanRate());
    }

    /** The same, with the derivatives of the work less this rate in place of the mean rate. */
    Scaled column(double seconds, int order, double centre) {
        double[][] start = new double[order + 1][chain.states()];
        Arrays.fill(start[0], 1);
        return advance(start, seconds, false, centre);
    }

    /** Returns π·exp(t·A) with derivatives up to this order. */
    Scaled row(double seconds, int order) {
        double[][] start = new double[order + 1][chain.states()];
        start[0] = chain.stationary();
        return advance(start, seconds, true, chain.meanRate());
    }

    private Scaled advance(double[][] start, double seconds, boolean isRow, double centre) {
        // A short part needs fewer steps, but some, to damp the modes that are fast even for it.
        int count = Math.min(steps, 3 + (int) (steps * seconds / window));
        double pole = count / (GAMMA * seconds);
        SparseLu elimination = chain.elimination();
        if (!generator.factor(shift + pole, factors)) {
            return new Scaled(start, Double.NaN);
        }
        int states = chain.states();
        double[][] vector = start;
        double[][] sum = new double[start.length][states];
        for (int step = 0; step < count; step++) {
            for (int stage = 0; stage < WEIGHTS.length; stage++) {
                for (int order = 0; order < vector.length; order++) {
                    double[] entries = vector[order];
                    for (int i = 0; i < states; i++) {
                        entries[i] *= pole;
                    }
                    if (order > 0) {
                        generator.addDerivative(vector, order, isRow, centre);
                    }
                    elimination.solve(factors, entries, isRow);
                    double[] total = sum[order];
                    for (int i = 0; i < states; i++) {
                        total[i] = (stage == 0 ? 0 : total[i]) + WEIGHTS[stage] * entries[i];
                    }
                }
            }
            double[][] spare = vector;
            vector = sum;
            sum = spare;
        }
        return new Scaled(vector, shift * seconds);
    }
}
