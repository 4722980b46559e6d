package org.statmux.saddlepoint;

/**
 * The part above 0 of a normal variable Y, to about nine digits. It is in the inner loop, and uses no library so that a
 * short command need not load one.
 *
 * @param probability P(Y &gt; 0)
 * @param mean E[Y | Y &gt; 0]
 */
record NormalExcess(double probability, double mean) {
    /** From this many standard deviations on, Laplace's continued fraction takes over from the power series. */
    private static final double FAR = 3;

    private static final int TERMS = 24;

    /** Returns E[Y⁺]. */
    double positivePart() {
        return probability * mean;
    }

    static NormalExcess of(double mean, double spread) {
        double z = Math.abs(mean) / spread;
        if (!(z < Double.POSITIVE_INFINITY)) {
            return new NormalExcess(mean > 0 ? 1 : 0, Math.max(mean, 0));
        }
        double density = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        double tail;
        double overshoot;
        if (z < FAR) {
            double sum = 0;
            double term = z;
            for (int odd = 3; term > 1e-13; odd += 2) {
                sum += term;
                term *= z * z / odd;
            }
            tail = 0.5 - density * sum;
            overshoot = density / tail - z;
        } else {
            overshoot = 0;
            for (int term = TERMS; term > 0; term--) {
                overshoot = term / (z + overshoot);
            }
            tail = density / (z + overshoot);
        }
        return mean < 0
                ? new NormalExcess(tail, spread * overshoot)
                : new NormalExcess(1 - tail, mean + spread * density / (1 - tail));
    }
}
