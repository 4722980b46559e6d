package org.statmux.spectral.timed;

import org.statmux.numerics.complex.Complex;
import org.statmux.numerics.complex.ComplexVector;

/**
 * A sum that may cancel.
 *
 * @param size the sum of the sizes of its terms, on which its rounding error depends
 */
record Total(Complex value, double size) {
    static Total of(ComplexVector row, ComplexVector column) {
        return new Total(row.dot(column), row.dotOfSizes(column));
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
