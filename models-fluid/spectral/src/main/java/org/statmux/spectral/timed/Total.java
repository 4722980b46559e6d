package org.statmux.spectral.timed;

import java.util.List;
import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.complex.ComplexVector;

/**
 * A sum that may cancel.
 *
 * @param size the sum of the sizes of its terms, on which its rounding error depends
 */
record Total(Complex value, double size) {
    static Total of(Complex term) {
        return new Total(term, term.size());
    }

    static Total of(ComplexVector terms) {
        return new Total(terms.sum(), terms.size());
    }

    static Total of(ComplexVector row, ComplexVector column) {
        return new Total(row.dot(column), row.dotOfSizes(column));
    }

    /** Returns a row times a column whose entries have themselves cancelled. */
    static Total of(ComplexVector row, List<Total> column) {
        double size = 0;
        for (int i = 0; i < column.size(); i++) {
            size += row.get(i).size() * column.get(i).size;
        }
        return new Total(row.dot(values(column)), size);
    }

    static ComplexVector values(List<Total> totals) {
        ComplexVector values = ComplexVector.zeros(totals.size());
        for (int i = 0; i < totals.size(); i++) {
            values.set(i, totals.get(i).value);
        }
        return values;
    }

    /** Returns whichever of two ways to one sum has the smaller rounding error. */
    Total orFiner(Total other) {
        return size <= other.size ? this : other;
    }

    Total plus(Total other) {
        return new Total(value.plus(other.value), size + other.size);
    }

    Total minus(Total other) {
        return new Total(value.minus(other.value), size + other.size);
    }

    Total times(double factor) {
        return new Total(value.times(factor), size * factor);
    }
}
