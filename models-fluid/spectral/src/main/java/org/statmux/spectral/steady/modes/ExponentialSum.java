package org.statmux.spectral.steady.modes;

import java.util.Arrays;

/** A sum of terms weight × exp(-rate × distance), with rates of 0 or more. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ExponentialSum(double[] weights, double[] rates) {
    static final ExponentialSum NONE = new ExponentialSum(new double[0], new double[0]);

    static final double OPERATIONS_PER_TERM = 50;

    double at(double distance) {
        double sum = 0;
        for (int k = 0; k < rates.length; k++) {
            sum += weights[k] * Math.exp(-rates[k] * distance);
        }
        return sum;
    }

    /** Returns the sum of the terms' sizes. */
    double magnitude(double distance) {
        return new ExponentialSum(Arrays.stream(weights).map(Math::abs).toArray(), rates).at(distance);
    }

    /** Returns the integral from 0 to a distance, which may be infinite. */
    double integral(double distance) {
        double sum = 0;
        for (int k = 0; k < rates.length; k++) {
            sum += weights[k] * (rates[k] == 0 ? distance : -Math.expm1(-rates[k] * distance) / rates[k]);
        }
        return sum;
    }
}
