package org.statmux.api.traffic;

import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.internal.Checks;

/**
 * A source that alternates between sending at its peak rate and silence, with independent periods.
 *
 * @param peak the rate of one part while it is on
 * @param onPeriod how long a part stays on
 * @param offPeriod how long a part stays off
 * @param parts how many independent such mini-sources make up the source; 1 for a plain on-off source
 */
public record OnOffPeriods(double peak, Distribution onPeriod, Distribution offPeriod, int parts) implements View {
    public OnOffPeriods {
        Checks.positive("peak", peak);
        Checks.positive("on-period", onPeriod.mean());
        Checks.positive("off-period", offPeriod.mean());
        Checks.atLeast("parts", parts, 1);
    }

    /** Returns whether both periods are exponential. */
    public boolean isExponential() {
        return onPeriod instanceof Exponential && offPeriod instanceof Exponential;
    }

    @Override
    public double meanRate() {
        return peakRate() * (onPeriod.mean() / (onPeriod.mean() + offPeriod.mean()));
    }

    @Override
    public double peakRate() {
        return parts * peak;
    }
}
