package org.statmux.simulation.chernoff;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.statmux.numerics.linear.Matrices;
import org.statmux.simulation.traffic.TiltedChain;

/** Carries vectors along a grid of times under a {@link TiltedChain#growth} matrix, with their scale kept apart. */
public final class Propagator {
    private static final int TAYLOR_TERMS = 12;
    private static final int MAX_SQUARINGS = 60;
    /** No state is ever ruled out altogether. */
    private static final double LEAST_ENTRY = 1e-100;

    private final WindowGrid grid;
    private final List<double[][]> powers = new ArrayList<>();
    private final double[] logScales;

    /** Vectors by window, each with a greatest entry of 1, and the logarithms of their true scales. */
    public static final class Sweep {
        public final double[][] vectors;
        public final double[] logScales;

        private Sweep(int last) {
            vectors = new double[last + 1][];
            logScales = new double[last + 1];
        }
    }

    private Propagator(WindowGrid grid, double[][] first, double firstLogScale, int squarings) {
        this.grid = grid;
        this.logScales = new double[grid.octaves()];
        double[][] power = first;
        double logScale = firstLogScale;
        for (int octave = -squarings; octave < grid.octaves(); octave++) {
            double greatest = greatest(Matrices.rowSums(power));
            Matrices.scale(power, 1 / greatest);
            logScale += Math.log(greatest);
            if (octave >= 0) {
                powers.add(power);
                logScales[octave] = logScale;
            }
            power = Matrices.multiply(power, power);
            logScale *= 2;
        }
    }

    /** Returns the propagator, unless the tilt is too strong for doubles. */
    static Optional<Propagator> of(TiltedChain chain, boolean slotted, WindowGrid grid) {
        double[][] growth = chain.growth();
        // Shifted so that no entry is negative, and the series has no cancellation.
        double shift = 0;
        for (int state = 0; state < growth.length; state++) {
            shift = Math.max(shift, -growth[state][state]);
        }
        Matrices.addScaled(growth, shift, Matrices.identity(growth.length));
        double norm = greatest(Matrices.rowSums(growth)) * grid.unit();
        int squarings = Math.max(0, Math.getExponent(norm) + 3);
        if (!Double.isFinite(norm) || (!slotted && squarings > MAX_SQUARINGS)) {
            return Optional.empty();
        } else if (slotted) {
            return Optional.of(new Propagator(grid, growth, 0, 0));
        }
        double step = Math.scalb(grid.unit(), -squarings);
        double[][] term = Matrices.identity(growth.length);
        double[][] sum = Matrices.identity(growth.length);
        for (int order = 1; order <= TAYLOR_TERMS; order++) {
            term = Matrices.multiply(growth, term);
            Matrices.scale(term, step / order);
            Matrices.addScaled(sum, 1, term);
        }
        return Optional.of(new Propagator(grid, sum, -shift * step, squarings));
    }

    /** Returns exp(A · length) times the column, for each window up to this one. */
    public Sweep sweep(double[] column, int last) {
        Sweep sweep = new Sweep(last);
        sweep.vectors[0] = column;
        for (int window = 1; window <= last; window++) {
            int power = grid.power(window);
            double[] vector = Matrices.multiply(powers.get(power), sweep.vectors[window - 1]);
            double greatest = Math.max(greatest(vector), Double.MIN_NORMAL);
            for (int state = 0; state < vector.length; state++) {
                vector[state] = Math.max(vector[state] / greatest, LEAST_ENTRY);
            }
            sweep.vectors[window] = vector;
            sweep.logScales[window] = sweep.logScales[window - 1] + logScales[power] + Math.log(greatest);
        }
        return sweep;
    }

    /** Returns the distribution at the start of each window, given that at the start of the longest. */
    double[][] distributions(double[] first) {
        double[][] shares = new double[grid.last() + 1][];
        shares[grid.last()] = first;
        for (int window = grid.last(); window > 0; window--) {
            shares[window - 1] = Matrices.multiply(shares[window], powers.get(grid.power(window)));
            Matrices.scale(shares[window - 1], 1 / Matrices.sum(shares[window - 1]));
        }
        return shares;
    }

    private static double greatest(double[] vector) {
        double greatest = 0;
        for (double entry : vector) {
            greatest = Math.max(greatest, entry);
        }
        return greatest;
    }
}
