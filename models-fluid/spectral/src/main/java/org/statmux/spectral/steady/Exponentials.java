package org.statmux.spectral.steady;

/** A sum of terms weight × exp(-rate × distance), with rates of 0 or more. */
final class Exponentials {
    static final Exponentials NONE = new Exponentials(new double[0], new double[0]);

    private final double[] weights;
    private final double[] rates;

    Exponentials(double[] weights, double[] rates) {
        this.weights = weights;
        this.rates = rates;
    }

    double at(double distance) {
        double sum = 0;
        for (int k = 0; k < rates.length; k++) {
            sum += weights[k] * Math.exp(-rates[k] * distance);
        }
        return sum;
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
