package org.statmux.numerics.complex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The exponential exp(Q·x) of a chain's generator, for every x up to a horizon, by scaling and squaring. The rates may be
 * complex, as in a Laplace transform.
 *
 * <p>The chain gets one more state, the last, which takes in whatever leaves it; rows and columns have an entry for it. Every
 * row then adds up to 1, and restoring that sum after each squaring keeps the error from growing with the ratio of the fastest
 * rate to the slowest.
 */
public final class ChainExponential {
    /** The largest rate times the step, at which a series of {@link #DEGREE} terms is right to rounding. */
    private static final double STEP_SIZE = 0.25;

    private static final int DEGREE = 12;
    private static final int BLOCK = 4;

    private final ComplexMatrix generator;
    private final double step;
    /** The exponential at the step, at twice the step, and so on up to the horizon. */
    private final List<ComplexMatrix> powers = new ArrayList<>();

    /**
     * Computes the exponential at the horizon and at its halves.
     *
     * @param moves the rates between states; the diagonal is not read
     * @param exits the rate of leaving the chain from each state
     * @param horizon the largest x, 0 or more and finite
     * @param leastSteps into how many steps the horizon is cut at least. A transition that takes more than a dozen moves
     *     keeps its relative accuracy only if there are a few steps for each of them.
     */
    public ChainExponential(ComplexMatrix moves, ComplexVector exits, double horizon, int leastSteps) {
        int size = moves.rows();
        generator = ComplexMatrix.of(
                size + 1,
                size + 1,
                i -> i < size ? moves.row(i).followedBy(exits.get(i)) : ComplexVector.zeros(size + 1));
        double fastest = 0;
        for (int i = 0; i < size; i++) {
            ComplexVector row = generator.row(i);
            row.set(i, Complex.ZERO);
            fastest = Math.max(fastest, row.size());
            row.set(i, row.sum().negated());
        }
        int squarings = 0;
        double length = horizon;
        while (length * fastest > STEP_SIZE || Math.scalb(1.0, squarings) < leastSteps) {
            length /= 2;
            squarings++;
        }
        step = length;
        powers.add(balanced(series(generator.times(step))));
        for (int i = 0; i < squarings; i++) {
            powers.add(balanced(powers.get(i).times(powers.get(i))));
        }
    }

    /** Returns exp(Q·x) for real rates, without the state that takes in what leaves. */
    public static double[][] ofRates(double[][] moves, double[] exits, double x, int leastSteps) {
        ComplexMatrix whole =
                new ChainExponential(ComplexMatrix.real(moves), ComplexVector.real(exits), x, leastSteps).atHorizon();
        double[][] transitions = new double[moves.length][];
        Arrays.setAll(transitions, i -> Arrays.copyOf(whole.row(i).re, moves.length));
        return transitions;
    }

    /** Returns the exponential at the horizon; do not change it. */
    public ComplexMatrix atHorizon() {
        return powers.get(powers.size() - 1);
    }

    /** Returns row × exp(Q·x), for an x up to the horizon. */
    public ComplexVector advance(ComplexVector row, double x) {
        ComplexVector result = row;
        double rest = x;
        for (int i = powers.size() - 1; i >= 0 && rest > 0; i--) {
            if (rest >= Math.scalb(step, i)) {
                rest -= Math.scalb(step, i);
                result = result.times(powers.get(i));
            }
        }
        ComplexVector term = result;
        for (int k = 1; k <= DEGREE && rest > 0; k++) {
            term = term.times(generator).times(rest / k);
            result = result.plus(term);
        }
        return result;
    }

    /** Returns the integral of exp(Q·z) × column over z from 0 to an x up to the horizon. */
    public ComplexVector integral(ComplexVector column, double x) {
        BitSet used = new BitSet();
        double rest = x;
        for (int i = powers.size() - 1; i >= 0 && rest > 0; i--) {
            if (rest >= Math.scalb(step, i)) {
                rest -= Math.scalb(step, i);
                used.set(i);
            }
        }
        ComplexVector total = shortIntegral(column, rest);
        ComplexVector piece = shortIntegral(column, step);
        for (int i = 0; i < used.length(); i++) {
            if (used.get(i)) {
                total = piece.plus(powers.get(i).times(total));
            }
            piece = piece.plus(powers.get(i).times(piece));
        }
        return total;
    }

    private ComplexVector shortIntegral(ComplexVector column, double x) {
        ComplexVector term = column.times(x);
        ComplexVector sum = term;
        for (int k = 2; k <= DEGREE + 1 && x > 0; k++) {
            term = generator.times(term).times(x / k);
            sum = sum.plus(term);
        }
        return sum;
    }

    /** Sums the Taylor series in blocks (Paterson and Stockmeyer 1973), in five products instead of eleven. */
    private static ComplexMatrix series(ComplexMatrix matrix) {
        List<ComplexMatrix> low = new ArrayList<>(List.of(matrix));
        while (low.size() < BLOCK) {
            low.add(matrix.times(low.get(low.size() - 1)));
        }
        double[] coefficients = new double[DEGREE + 1];
        coefficients[0] = 1;
        for (int k = 1; k <= DEGREE; k++) {
            coefficients[k] = coefficients[k - 1] / k;
        }
        ComplexMatrix highest = low.get(BLOCK - 1);
        ComplexMatrix sum = highest.times(coefficients[DEGREE]);
        for (int first = DEGREE - BLOCK; first >= 0; first -= BLOCK) {
            for (int i = 0; i < sum.rows(); i++) {
                ComplexVector row = sum.row(i);
                for (int k = BLOCK - 1; k > 0; k--) {
                    row.add(
                            Complex.real(coefficients[first + k]),
                            low.get(k - 1).row(i));
                }
                row.set(i, row.get(i).plus(coefficients[first]));
            }
            if (first > 0) {
                sum = highest.times(sum);
            }
        }
        return sum;
    }

    private static ComplexMatrix balanced(ComplexMatrix transitions) {
        for (int i = 0; i < transitions.rows(); i++) {
            transitions.row(i).scale(transitions.row(i).sum().reciprocal());
        }
        return transitions;
    }
}
