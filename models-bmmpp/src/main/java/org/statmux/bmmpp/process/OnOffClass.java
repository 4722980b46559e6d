package org.statmux.bmmpp.process;

import org.statmux.bmmpp.counts.CountDistribution;

/** Identical on-off sources or mini-sources with exponential periods, given by their means. */
record OnOffClass(String name, long copies, double peak, double onPeriod, double offPeriod) {
    double meanRate() {
        return copies * peak * onPeriod / (onPeriod + offPeriod);
    }

    /** Returns the distribution of how many are on (Wang 1994, eq. 3.1). */
    CountDistribution active() {
        return CountDistribution.binomial(copies, onPeriod / offPeriod);
    }

    /** Returns how many can be on without exceeding a rate, L; -1 if the rate is negative. */
    long fitting(double rate) {
        return (long) Math.max(-1, Math.min((double) copies, Math.floor(rate / peak)));
    }
}
