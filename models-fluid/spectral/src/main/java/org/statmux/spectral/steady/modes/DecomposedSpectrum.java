package org.statmux.spectral.steady.modes;

import static org.statmux.numerics.linear.Matrices.times;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.numerics.linear.ConjugateGradients;
import org.statmux.numerics.linear.Lu;
import org.statmux.numerics.linear.Matrices;
import org.statmux.spectral.steady.modes.ModalExpansion.Terms;

/**
 * Fits the modes to the boundaries of a buffer B, at a load below 1:
 *
 * <pre>P(Q &gt; x, ·) = Σ a_k·V_k·exp(−θ_k·x) + Σ c_k·W_k·exp(−η_k·(B − x))</pre>
 *
 * <p>This is π at x = 0 in the states that fill the buffer, and 0 at its top in those that drain it (Ren and Kobayashi
 * 1995, eqs. 42 and 43 in the steady state).
 *
 * <p>Since the {@link Modes} are orthonormal, the only system to solve is M, the growing modes on the draining states. Each
 * coefficient is then a product with a boundary vector, which keeps its digits even if it is far smaller than the others.
 * With a for the decaying coefficients, c for the growing ones, E for their fading across the buffer and T for the
 * reflection of decaying modes into growing ones, a = a∞ - TᵀEc and c = -TEa.
 */
final class DecomposedSpectrum {
    /** Smaller entries of M change nothing, and their products would be slow subnormal numbers. */
    private static final double NEGLIGIBLE_ENTRY = 1e-100;

    private final OnOffMix mix;
    private final Progress progress;
    private final Modes decaying;
    private final Modes growing;
    private final int[] draining;
    private final int states;

    /** √(π·|drift|), which turns a vector into flows of work. */
    private final double[] rootFlows;

    /** The same in the filling states, and 0 in the others. */
    private final double[] filling;

    /** The length of each row of M; the factors are those of rows of length 1. */
    private final double[] lengths;

    private final double[] fillingProducts;
    private final Lu boundary;

    DecomposedSpectrum(OnOffMix mix, Progress progress) {
        double[] drifts = mix.drifts();
        this.mix = mix;
        this.progress = progress;
        this.states = drifts.length;
        this.decaying = Modes.decaying(mix, progress);
        this.growing = Modes.growing(mix, progress);
        this.draining = IntStream.range(0, states).filter(i -> drifts[i] < 0).toArray();
        this.rootFlows = new double[states];
        growing.fill(0, rootFlows);
        Matrices.scale(rootFlows, Math.sqrt(mix.slack()));
        this.filling = rootFlows.clone();
        clearDraining(filling);
        this.lengths = new double[draining.length];
        this.fillingProducts = new double[draining.length];
        double[][] rows = new double[draining.length][];
        growing.forEach(mode -> true, (mode, vector) -> {
            fillingProducts[mode] = Matrices.dot(vector, filling);
            rows[mode] = drainingPart(vector);
            lengths[mode] = Math.sqrt(Matrices.dot(rows[mode], rows[mode]));
            Matrices.scale(rows[mode], 1 / lengths[mode]);
        });
        this.boundary = Lu.of(rows, progress);
    }

    /**
     * Returns the coefficients.
     *
     * @param faint the share of a mode below which its reflection from the other end of the buffer is left out
     */
    ModalExpansion solve(double buffer, double faint) {
        double[] atEmpty = unboundedBoundary();
        double[] unbounded = decaying.project(atEmpty);
        if (buffer == Double.POSITIVE_INFINITY) {
            return new ModalExpansion(
                    mix, new Terms(decaying, unbounded), new Terms(growing, new double[0]), buffer, 0, new double[0]);
        }
        double[] reaching = decaying.fading(buffer);
        double[] arriving = decaying.combine(times(unbounded, reaching));
        double[] correction =
                correction(reflect(Matrices.select(arriving, draining)), reaching, growing.fading(buffer), faint);
        subtractOnDraining(atEmpty, solveBoundary(correction));
        double[] fromEmpty = decaying.project(atEmpty);
        double[] reached = decaying.combine(times(fromEmpty, reaching));
        double[] reflected = reflect(Matrices.select(reached, draining));
        double[] atFull = fullBoundary(reached, reflected);
        double[] fromFull = growingCoefficients(reflected, atFull);
        double lost = -Math.sqrt(mix.slack()) * fromFull[0];
        double[] shedding = times(mix.isMirrored() ? emptyBoundary(correction) : atFull, rootFlows);
        return new ModalExpansion(
                mix, new Terms(decaying, fromEmpty), new Terms(growing, fromFull), buffer, lost, shedding);
    }

    /**
     * Returns the vector of P(Q = 0, state), whose products with the growing modes are the idle capacity and the
     * correction from the top.
     */
    private double[] emptyBoundary(double[] correction) {
        double[] products = correction.clone();
        products[0] -= Math.sqrt(mix.slack());
        double[] vector = new double[states];
        subtractOnDraining(vector, solveBoundary(products));
        return vector;
    }

    /**
     * Returns a vector whose products with the decaying modes are a∞. Both P(Q = 0, state) and P(Q &gt; 0, state) give one,
     * and the smaller carries less rounding error.
     */
    private double[] unboundedBoundary() {
        double[] idle = new double[draining.length];
        idle[0] = -Math.sqrt(mix.slack());
        double[] empty = solveBoundary(idle);
        boolean mostlyBusy = Matrices.dot(empty, empty) < Matrices.dot(filling, filling);
        double[] vector = mostlyBusy ? new double[states] : filling.clone();
        subtractOnDraining(vector, mostlyBusy ? empty : solveBoundary(fillingProducts));
        return vector;
    }

    /**
     * Returns Ec, where (I - TETᵀE)c is the first reflection. Between factors √E that matrix is symmetric, and most of its
     * eigenvalues are close to 1, so a few conjugate gradient steps solve it.
     */
    private double[] correction(double[] firstReflection, double[] reaching, double[] returning, double faint) {
        double[][] arriving = crossingModes(reaching, faint);
        if (arriving.length == 0) {
            return times(returning, firstReflection);
        }
        double[] half = Arrays.stream(returning).map(Math::sqrt).toArray();
        UnaryOperator<double[]> system = coefficients -> {
            double[] reflected = Matrices.multiply(arriving, solveBoundary(times(half, coefficients)));
            double[] image = times(half, reflect(Matrices.multiply(reflected, arriving)));
            Matrices.addScaled(image, 1, coefficients);
            return image;
        };
        return times(half, ConjugateGradients.solve(system, times(half, firstReflection), progress));
    }

    /** Returns √E times each decaying mode that crosses the buffer, on the draining states. */
    private double[][] crossingModes(double[] reaching, double faint) {
        double[][] parts = new double[decaying.size()][];
        decaying.forEach(mode -> reaching[mode] > faint, (mode, vector) -> {
            double[] part = Matrices.scale(drainingPart(vector), Math.sqrt(reaching[mode]));
            if (Matrices.dot(part, part) > faint) {
                parts[mode] = part;
            }
        });
        return Arrays.stream(parts).filter(Objects::nonNull).toArray(double[][]::new);
    }

    /** Returns the vector of P(Q = buffer, state), from what the decaying modes bring to the top and its reflection. */
    private double[] fullBoundary(double[] arriving, double[] reflected) {
        double[] atFull = growing.combine(reflected);
        Matrices.addScaled(atFull, 1, arriving);
        clearDraining(atFull);
        return atFull;
    }

    /**
     * Returns c. A mode that lives mostly on draining states has a small coefficient, which the solve swamps; its product
     * with P(Q = buffer, state) has the digits.
     */
    private double[] growingCoefficients(double[] solved, double[] atFull) {
        double[] projected = growing.project(atFull);
        double[] coefficients = new double[solved.length];
        Arrays.setAll(coefficients, mode -> lengths[mode] * lengths[mode] < 2 ? -projected[mode] : solved[mode]);
        return coefficients;
    }

    /** Returns the coefficients of the growing modes that cancel a vector on the draining states. */
    private double[] reflect(double[] part) {
        return Matrices.scale(overLengths(boundary.solveLeft(part)), -1);
    }

    /** Returns the vector on the draining states that has these products with the growing modes. */
    private double[] solveBoundary(double[] products) {
        return boundary.solve(overLengths(products));
    }

    private double[] overLengths(double[] byMode) {
        double[] scaled = new double[byMode.length];
        Arrays.setAll(scaled, mode -> byMode[mode] / lengths[mode]);
        return scaled;
    }

    private double[] drainingPart(double[] vector) {
        double[] part = Matrices.select(vector, draining);
        for (int i = 0; i < part.length; i++) {
            if (Math.abs(part[i]) < NEGLIGIBLE_ENTRY) {
                part[i] = 0;
            }
        }
        return part;
    }

    private void subtractOnDraining(double[] vector, double[] part) {
        for (int i = 0; i < draining.length; i++) {
            vector[draining[i]] -= part[i];
        }
    }

    private void clearDraining(double[] vector) {
        for (int state : draining) {
            vector[state] = 0;
        }
    }
}
