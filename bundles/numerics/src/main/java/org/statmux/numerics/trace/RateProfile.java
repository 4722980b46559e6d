package org.statmux.numerics.trace;

import org.statmux.api.trace.Trace;

/** The rate of a trace over time: A(kT / n, (k + 1)T / n) × n / T in part k of n, for the period T. */
public final class RateProfile {
    private RateProfile() {}

    /** Returns the mean rate in each of so many equal parts of the trace's period. */
    public static double[] of(Trace trace, int parts) {
        double[] rates = new double[parts];
        double perSecond = parts / trace.period();
        // Each record stands in the middle of its share of the period, which keeps regular ones off the boundaries.
        double shift = trace.meanGap() / 2;
        for (int i = 0; i < trace.records(); i++) {
            rates[Math.min(parts - 1, (int) ((trace.time(i) + shift) * perSecond))] += trace.work(i) * perSecond;
        }
        return rates;
    }
}
