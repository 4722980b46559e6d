package org.statmux.numerics.scalar;

import org.apache.commons.math3.special.Erf;

/** The tail of the standard normal distribution, far beyond where it underflows. */
public final class Normal {
    private static final double LOG_SQRT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    /** From here on, this many terms of Laplace's continued fraction give every digit. */
    private static final double FAR = 5;

    private static final int TERMS = 40;

    private Normal() {}

    /** Returns log P(Z &gt; z). */
    public static double logTail(double z) {
        if (z < 0) {
            return Math.log1p(-Math.exp(logTail(-z)));
        }
        if (z < FAR) {
            return Math.log(Erf.erfc(z / Math.sqrt(2)) / 2);
        }
        return logDensity(z) + logMillsRatio(z);
    }

    /** Returns the logarithm of P(Z &gt; z) over the density at z, which stays moderate when both are tiny. */
    public static double logMillsRatio(double z) {
        if (z < FAR) {
            return logTail(z) - logDensity(z);
        }
        double hazard = z;
        for (int term = TERMS; term > 0; term--) {
            hazard = z + term / hazard;
        }
        return -Math.log(hazard);
    }

    /** Returns the logarithm of the density at z. */
    public static double logDensity(double z) {
        return -z * z / 2 - LOG_SQRT_TWO_PI;
    }
}
