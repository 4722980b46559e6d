package org.statmux.bmmpp.chain;

import org.statmux.numerics.linear.Matrices;

/**
 * A bound on how much a chain remembers of its start, by Dobrushin's inequality τ(Pᵐ⁺ⁿ) ≤ τ(Pᵐ)·τ(Pⁿ) for the spread τ
 * between the rows.
 *
 * @param steps a number of steps; infinite for a chain that never forgets
 * @param spread the most by which the rows of the transition matrix differ after so many steps
 */
public record MixingBound(double steps, double spread) {
    private static final double WELL_MIXED = 1e-4;
    private static final double ROUNDING = 1e-14;
    private static final int MOST_SQUARINGS = 50;

    public static MixingBound of(double[][] transitions) {
        if (transitions.length == 1) {
            return new MixingBound(0, 0);
        }
        double[][] power = transitions;
        for (int squarings = 0; squarings < MOST_SQUARINGS; squarings++) {
            double spread = spreadOf(power);
            if (spread <= WELL_MIXED) {
                return new MixingBound(Math.scalb(1.0, squarings), Math.max(spread, ROUNDING));
            }
            power = Matrices.normalizeRows(Matrices.multiply(power, power));
        }
        return new MixingBound(Double.POSITIVE_INFINITY, 1);
    }

    private static double spreadOf(double[][] matrix) {
        double spread = 0;
        for (int j = 0; j < matrix.length; j++) {
            double least = 1;
            double most = 0;
            for (double[] row : matrix) {
                least = Math.min(least, row[j]);
                most = Math.max(most, row[j]);
            }
            spread += most - least;
        }
        return spread;
    }

    /** Returns a bound on the spread after some steps; spreads multiply (Dobrushin). */
    public double after(double taken) {
        if (taken <= steps) {
            return spread == 0 ? 0 : 1;
        }
        return Math.pow(spread, taken / steps - 1);
    }

    /** Returns this bound for a chain of which one step is so many of these. */
    public MixingBound per(double stepsInOne) {
        return new MixingBound(steps / stepsInOne, spread);
    }
}
