package org.statmux.bmmpp.service;

import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;
import org.statmux.numerics.scalar.Digits;

/**
 * The number N of Poisson events in one service time S, tabulated as far as it is asked for. P(N = j) = ∫ Poisson(j;
 * rate·t) dS(t) is what uniformization leaves of the integral in eq. 2.2 of Wang 1994.
 */
public final class EventCount {
    private static final int FIRST_TERMS = 256;

    private final ServiceTime service;
    private final double rate;
    private double[] beyond = {};
    private double[] excess = {};

    public EventCount(ServiceTime service, double rate) {
        this.service = service;
        this.rate = rate;
    }

    /** Returns P(N = j). */
    public double exactly(int j) {
        return Math.max(0, (j == 0 ? 1 : beyond(j - 1)) - beyond(j));
    }

    /** Returns P(N &gt; j). */
    public double beyond(int j) {
        reach(j);
        return beyond[j];
    }

    /** Returns E[max(N - j - 1, 0)]: the sum of {@link #beyond} after j. */
    public double excess(int j) {
        reach(j);
        return excess[j];
    }

    private void reach(int j) {
        if (j >= beyond.length) {
            double terms = Math.max(FIRST_TERMS, 3.0 * j);
            Budget.require(
                    new Cost(0, 32 * terms),
                    () -> "following " + Digits.count(terms) + " arrivals in one service time",
                    ServiceTime.SHORTEN);
            beyond = new double[(int) terms];
            excess = new double[beyond.length];
            excess[beyond.length - 1] = service.countEvents(rate, beyond);
            for (int k = beyond.length - 2; k >= 0; k--) {
                excess[k] = excess[k + 1] + beyond[k + 1];
            }
        }
    }
}
