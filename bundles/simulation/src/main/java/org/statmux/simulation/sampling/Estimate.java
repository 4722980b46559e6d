package org.statmux.simulation.sampling;

/** What a sample says of a value, in the base units. */
public sealed interface Estimate {
    /** The {@link #error} of a value seen once, which is also taken for one that has not been seen. */
    double ONE_SIGHTING = 2;

    /** Returns the relative half-width of the interval, or a guess at it from which to plan. */
    double error();

    /** A value with its 95% confidence interval. */
    record Interval(double value, double low, double high, double error) implements Estimate {
        /** Runs that all agree do not make a value certain: a share of them that was never drawn may differ. */
        Interval noNarrowerThan(double share, double most) {
            return new Interval(
                    value,
                    Math.min(low, value * (1 - share)),
                    Math.max(high, Math.min(most, value * (1 + share))),
                    Math.max(error, share));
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
