package org.statmux.numerics.complex;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;

/** A dense complex matrix, which may have no rows or no columns. It changes only through its {@link #row rows}. */
public final class ComplexMatrix {
    private final ComplexVector[] rows;
    private final int columns;

    private ComplexMatrix(int rows, int columns, IntFunction<ComplexVector> row) {
        this.rows = new ComplexVector[rows];
        this.columns = columns;
        Arrays.setAll(this.rows, row);
    }

    /** Returns the matrix made of these rows, which are not copied. */
    public static ComplexMatrix of(int rows, int columns, IntFunction<ComplexVector> row) {
        return new ComplexMatrix(rows, columns, row);
    }

    /** Returns a square matrix with real entries. */
    public static ComplexMatrix real(double[][] entries) {
        return of(entries.length, entries.length, i -> ComplexVector.real(entries[i]));
    }

    /**
     * Returns the fundamental matrix of a chain that is left in the end: the inverse of I - P for probabilities P, or of
     * -Q for rates Q. Each pivot is the sum of what leaves a state (Grassmann, Taksar and Heyman 1985), so the result stays
     * accurate however rarely the chain is left.
     *
     * @param moves the transforms of the probabilities or rates between states; the diagonal is not read
     * @param exits those of leaving the chain from each state, computed without subtraction
     */
    public static ComplexMatrix fundamental(ComplexMatrix moves, ComplexVector exits) {
        int size = moves.rows();
        ComplexMatrix inverse = moves.part(0, size, 0, size);
        ComplexVector leaving = exits.resized(size);
        for (int k = 0; k < size; k++) {
            ComplexVector pivotRow = inverse.rows[k];
            Complex scale = leaving.get(k).plus(pivotRow.sumFrom(k + 1)).reciprocal();
            pivotRow.set(k, Complex.ONE);
            pivotRow.scale(scale);
            Complex exit = leaving.get(k).times(scale);
            for (int i = 0; i < size; i++) {
                Complex share = inverse.rows[i].get(k);
                if (i != k && share.size() != 0) {
                    inverse.rows[i].set(k, Complex.ZERO);
                    inverse.rows[i].add(share, pivotRow);
                    leaving.set(i, leaving.get(i).plus(share.times(exit)));
                }
            }
        }
        return inverse;
    }

    public int rows() {
        return rows.length;
    }

    public int columns() {
        return columns;
    }

    /** Returns a row itself, not a copy. */
    public ComplexVector row(int index) {
        return rows[index];
    }

    public ComplexVector column(int index) {
        return overRows(row -> row.get(index));
    }

    /** Returns a copy of a block; the upper limits are not included. */
    public ComplexMatrix part(int fromRow, int toRow, int fromColumn, int toColumn) {
        return of(toRow - fromRow, toColumn - fromColumn, i -> rows[fromRow + i].part(fromColumn, toColumn));
    }

    public ComplexMatrix plus(ComplexMatrix other) {
        return of(rows.length, columns, i -> rows[i].plus(other.rows[i]));
    }

    public ComplexMatrix minus(ComplexMatrix other) {
        return of(rows.length, columns, i -> rows[i].minus(other.rows[i]));
    }

    public ComplexMatrix times(double factor) {
        return of(rows.length, columns, i -> rows[i].times(factor));
    }

    /** Returns the product. It passes over zeros in this matrix, so a sparse factor belongs on the left. */
    public ComplexMatrix times(ComplexMatrix right) {
        return of(rows.length, right.columns, i -> rows[i].times(right));
    }

    public ComplexVector times(ComplexVector column) {
        return overRows(row -> row.dot(column));
    }

    public ComplexVector rowSums() {
        return overRows(ComplexVector::sum);
    }

    private ComplexVector overRows(Function<ComplexVector, Complex> entry) {
        ComplexVector column = ComplexVector.zeros(rows.length);
        for (int i = 0; i < rows.length; i++) {
            column.set(i, entry.apply(rows[i]));
        }
        return column;
    }
}
