package org.statmux.numerics.laplace;

import org.statmux.numerics.complex.Complex;

/**
 * The points c + iπk/T, k = 0, 1, …, on the Bromwich line. A transform's values there are the Fourier coefficients of
 * Σ exp(-c·(t + 2jT))·f(t + 2jT), whose terms with j above 0 are the aliasing error.
 *
 * @param abscissa c
 * @param halfPeriod T
 */
record Contour(double abscissa, double halfPeriod) {
    Complex point(int k) {
        return new Complex(abscissa, Math.PI * k / halfPeriod);
    }

    /** Returns the time whose value is the first to alias onto this one. */
    double alias(double time) {
        return time + 2 * halfPeriod;
    }

    /** Returns the logarithm of the weight of that value. */
    double logAliasWeight() {
        return -2 * abscissa * halfPeriod;
    }

    /** Returns the logarithm of the factor that turns the Fourier sum into the value at a time. */
    double logGain(double time) {
        return abscissa * time - Math.log(halfPeriod);
    }
}
