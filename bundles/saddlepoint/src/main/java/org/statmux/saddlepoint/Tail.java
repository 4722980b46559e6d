package org.statmux.saddlepoint;

/** The distribution of a wait or a backlog X, which is never negative. */
interface Tail {

    /** Returns P(X &gt; x). */
    double above(double x);

    double mean();

    /** Returns the least x with P(X &gt; x) at most this, to six digits. */
    default double exceeded(double probability) {
        if (above(0) <= probability) {
            return 0;
        }
        double low = 0;
        double high = Math.max(mean() / above(0), Double.MIN_NORMAL);
        while (above(high) > probability && high < Double.MAX_VALUE / 2) {
            low = high;
            high *= 2;
        }
        for (int halving = 0; halving < 100 && high - low > 1e-6 * high; halving++) {
            double middle = (low + high) / 2;
            if (above(middle) > probability) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
