package org.statmux.simulation.sampling;

/** What a sample says of a value, in the base units. */
public sealed interface Estimate {
    /** The {@link #error} of a value seen once, which is also taken for one that has not been seen. */
    double ONE_SIGHTING = 2;

    /** Returns the relative half-width of the interval, or a guess at it from which to plan. */
    double error();

    /** A value with its 95% confidence interval. */
    record Interval(double value, double low, double high, double error) implements Estimate {
        /** Returns this interval stretched about its value, to at least a share of it on each side, and up to a limit. */
        Interval widened(double factor, double share, double most) {
            double below = Math.max(share, 1 - Math.pow(low / value, factor));
            double above = Math.max(share, Math.pow(high / value, factor) - 1);
            double top = Math.min(most, value * (1 + above));
            return new Interval(value, value * (1 - below), top, (top / value - 1 + below) / 2);
        }
    }

    /** An event that was never seen, with the 95% upper limit of its value. */
    record Unseen(double high) implements Estimate {
        @Override
        public double error() {
            return ONE_SIGHTING;
        }
    }

    /** Too little has been seen to say anything. */
    record Unknown(double error) implements Estimate {}
}
