package org.statmux.numerics.laplace;

/**
 * A value found by inversion.
 *
 * @param value the value, which may lie a little below 0
 * @param error a cautious estimate of how far off it is; infinite if nothing is known
 */
public record Estimate(double value, double error) {
    /** What is known of a value that has not been found. */
    public static final Estimate UNKNOWN = new Estimate(0, Double.POSITIVE_INFINITY);

    /** Returns whether the error is at most this share of the value. */
    public boolean isWithin(double share) {
        return error <= share * value;
    }

    /** Returns the estimate of a multiple of the value, by a factor above 0. */
    public Estimate times(double factor) {
        return new Estimate(value * factor, error * factor);
    }

    /** Returns whichever of the two has the smaller error. */
    public Estimate or(Estimate other) {
        return other.error < error ? other : this;
    }
}
