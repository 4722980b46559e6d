package org.statmux.bmmpp.chain;

import java.util.Arrays;
import org.statmux.numerics.linear.Matrices;

/** Square blocks numbered from 0 to a cap, side by side, so that products run along long rows. The last lumps the rest. */
public final class Blocks {
    final double[][] rows;

    /** For each row, the mean number of blocks by which the last one's mass lies beyond it. */
    final double[] excess;

    Blocks(double[][] rows, double[] excess) {
        this.rows = rows;
        this.excess = excess;
    }

    /** Wraps rows of blocks that have no excess; they must not change afterwards. */
    public Blocks(double[][] rows) {
        this(rows, new double[rows.length]);
    }

    /** Returns blocks of zeros. */
    public Blocks(int phases, int cap) {
        this(new double[phases][(cap + 1) * phases], new double[phases]);
    }

    /** Adds, to one entry of every block, weight × a {@linkplain CappedCount series} that starts at an offset. */
    public void add(int from, int to, double weight, double[] series, int offset) {
        int cap = cap();
        for (int k = 0; k <= cap; k++) {
            rows[from][k * rows.length + to] += weight * series[offset + k];
        }
        excess[from] += weight * series[offset + cap + 1];
    }

    int phases() {
        return rows.length;
    }

    int cap() {
        return rows[0].length / rows.length - 1;
    }

    /** Returns a copy of one block. */
    public double[][] block(int k) {
        return slice(rows, k * phases(), (k + 1) * phases());
    }

    /** Returns a copy of the rows from a block on, padded with zeros to so many blocks. */
    double[][] from(int k, int count) {
        return slice(rows, k * phases(), (k + count) * phases());
    }

    /** Returns each row's sum over the blocks from one on. */
    double[] massFrom(int k) {
        double[] mass = new double[phases()];
        for (int i = 0; i < mass.length; i++) {
            mass[i] = Matrices.sum(rows[i], k * mass.length, rows[i].length);
        }
        return mass;
    }

    /** Returns each row's sum in each block. */
    double[][] masses() {
        int phases = phases();
        double[][] masses = new double[phases][cap() + 1];
        for (int i = 0; i < phases; i++) {
            double[] row = rows[i];
            Arrays.setAll(masses[i], k -> Matrices.sum(row, k * phases, (k + 1) * phases));
        }
        return masses;
    }

    /** Returns a copy with a cap that is no higher. */
    Blocks lumpedAt(int cap) {
        int phases = phases();
        Blocks lumped = new Blocks(from(0, cap + 1), excess.clone());
        for (int i = 0; i < phases; i++) {
            for (int k = cap(); k > cap; k--) {
                for (int j = 0; j < phases; j++) {
                    double mass = rows[i][k * phases + j];
                    lumped.rows[i][cap * phases + j] += mass;
                    lumped.excess[i] += (k - cap) * mass;
                }
            }
        }
        return lumped;
    }

    /** Returns, for each n, the sum over k ≥ n of block k × G<sup>k - n</sup>: a jump and the descent to n. */
    double[][][] descents(double[][] descent) {
        double[][][] sums = new double[cap() + 1][][];
        for (int n = cap(); n >= 0; n--) {
            sums[n] = block(n);
            if (n < cap()) {
                Matrices.addProduct(sums[n], sums[n + 1], descent);
            }
        }
        return sums;
    }

    static double[][] slice(double[][] rows, int from, int to) {
        double[][] part = new double[rows.length][];
        for (int i = 0; i < part.length; i++) {
            part[i] = Arrays.copyOfRange(rows[i], from, to);
        }
        return part;
    }
}
