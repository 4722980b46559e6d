package org.statmux.api.traffic;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Gaussian elimination of σ·I - A for matrices A with one pattern and no negative entry off the diagonal. It needs no
 * pivoting, and every pivot is above 0 exactly when σ is above the Perron root of A. States are eliminated from the last
 * down, which leaves birth-death chains and series of phases sparse.
 */
final class SparseLu {
    private final int size;
    private final int[] rowStart;
    private final int[] diagonal;
    private final int[] column;
    private final long operations;

    /** Plans the elimination for the columns that each row may use. */
    SparseLu(BitSet[] pattern) {
        size = pattern.length;
        BitSet[] filled = new BitSet[size];
        BitSet[] before = new BitSet[size];
        long count = 0;
        rowStart = new int[size + 1];
        for (int i = size - 1; i >= 0; i--) {
            filled[i] = (BitSet) pattern[i].clone();
            filled[i].set(i);
            for (int k = filled[i].length() - 1; k > i; k = filled[i].previousSetBit(k - 1)) {
                filled[i].or(before[k]);
                count += before[k].cardinality();
            }
            before[i] = filled[i].get(0, i);
        }
        for (int i = 0; i < size; i++) {
            rowStart[i + 1] = rowStart[i] + filled[i].cardinality();
        }
        operations = count;
        column = new int[rowStart[size]];
        diagonal = new int[size];
        for (int i = 0; i < size; i++) {
            int at = rowStart[i];
            for (int j = filled[i].nextSetBit(0); j >= 0; j = filled[i].nextSetBit(j + 1)) {
                column[at++] = j;
            }
            diagonal[i] = rowStart[i] + before[i].cardinality();
        }
    }

    /** Returns the length of the arrays that hold a matrix. */
    int entries() {
        return column.length;
    }

    /** Returns the multiplications in one factorisation. */
    long operations() {
        return operations;
    }

    /** Returns where an entry of the pattern is held. */
    int index(int row, int to) {
        return Arrays.binarySearch(column, rowStart[row], rowStart[row + 1], to);
    }

    /**
     * Factors σ·I - A into {@code factors}: the reciprocals of the pivots, and the other entries with their signs turned.
     *
     * @param matrix the entries of A off the diagonal
     * @param rowSums the sums of the rows of A. Pivots are made from these, as Grassmann, Taksar and Heyman make theirs,
     *     since the diagonal would round away the slight growth that decides a long window.
     * @return whether σ is above the Perron root; if not, the factors are of no use
     */
    boolean factor(double[] matrix, double[] rowSums, double sigma, double[] factors) {
        double[] row = new double[size];
        double[] deficits = new double[size];
        for (int i = size - 1; i >= 0; i--) {
            deficits[i] = sigma - rowSums[i];
            for (int at = rowStart[i]; at < rowStart[i + 1]; at++) {
                row[column[at]] = matrix[at];
            }
            for (int at = rowStart[i + 1] - 1; at > diagonal[i]; at--) {
                int k = column[at];
                double multiplier = row[k] * factors[diagonal[k]];
                factors[at] = multiplier;
                deficits[i] += multiplier * deficits[k];
                for (int other = rowStart[k]; other < diagonal[k]; other++) {
                    row[column[other]] += multiplier * factors[other];
                }
            }
            double pivot = deficits[i];
            for (int at = rowStart[i]; at < diagonal[i]; at++) {
                factors[at] = row[column[at]];
                pivot += factors[at];
            }
            if (!(pivot > 0)) {
                return false;
            }
            factors[diagonal[i]] = 1 / pivot;
        }
        return true;
    }

    /** Replaces a column v by (σ·I - A)⁻¹·v, or a row v by v·(σ·I - A)⁻¹. */
    void solve(double[] factors, double[] vector, boolean isRow) {
        if (isRow) {
            solveRow(factors, vector);
            return;
        }
        for (int i = size - 1; i >= 0; i--) {
            double sum = vector[i];
            for (int at = diagonal[i] + 1; at < rowStart[i + 1]; at++) {
                sum += factors[at] * vector[column[at]];
            }
            vector[i] = sum;
        }
        for (int i = 0; i < size; i++) {
            double sum = vector[i];
            for (int at = rowStart[i]; at < diagonal[i]; at++) {
                sum += factors[at] * vector[column[at]];
            }
            vector[i] = sum * factors[diagonal[i]];
        }
    }

    private void solveRow(double[] factors, double[] vector) {
        for (int i = size - 1; i >= 0; i--) {
            double value = vector[i] * factors[diagonal[i]];
            vector[i] = value;
            for (int at = rowStart[i]; at < diagonal[i]; at++) {
                vector[column[at]] += factors[at] * value;
            }
        }
        for (int i = 0; i < size; i++) {
            double value = vector[i];
            for (int at = diagonal[i] + 1; at < rowStart[i + 1]; at++) {
                vector[column[at]] += factors[at] * value;
            }
        }
    }
}
