package org.statmux.spectral.timed.doubling;

import java.util.List;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.complex.ComplexVector;

/**
 * A sum that may cancel.
 *
 * @param size the sum of the sizes of its terms, on which its rounding error depends
 */
record CancellingSum(Complex value, double size) {
    static CancellingSum of(Complex term) {
        return new CancellingSum(term, term.size());
    }

    static CancellingSum of(ComplexVector terms) {
        return new CancellingSum(terms.sum(), terms.size());
    }

    static CancellingSum of(ComplexVector row, ComplexVector column) {
        return new CancellingSum(row.dot(column), row.dotOfSizes(column));
    }

    /** Returns a row times a column whose entries have themselves cancelled. */
    static CancellingSum of(ComplexVector row, List<CancellingSum> column) {
        double size = 0;
        for (int i = 0; i < column.size(); i++) {
            size += row.get(i).size() * column.get(i).size;
        }
        return new CancellingSum(row.dot(values(column)), size);
    }

    static ComplexVector values(List<CancellingSum> totals) {
        ComplexVector values = ComplexVector.zeros(totals.size());
        for (int i = 0; i < totals.size(); i++) {
            values.set(i, totals.get(i).value);
        }
        return values;
    }

    /** Returns whichever of two ways to one sum has the smaller rounding error. */
    CancellingSum orFiner(CancellingSum other) {
        return size <= other.size ? this : other;
    }

    CancellingSum plus(CancellingSum other) {
        return new CancellingSum(value.plus(other.value), size + other.size);
    }

    CancellingSum minus(CancellingSum other) {
        return new CancellingSum(value.minus(other.value), size + other.size);
    }

    CancellingSum times(double factor) {
        return new CancellingSum(value.times(factor), size * factor);
    }
}
