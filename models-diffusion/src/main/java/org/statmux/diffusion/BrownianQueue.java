package org.statmux.diffusion;

import org.statmux.numerics.scalar.Logs;
import org.statmux.numerics.scalar.Normal;

/**
 * A reflected Brownian motion that starts empty. Its tail is the inverse transform of exp(u₀(s)·x)/s in eq. 39 of Ren
 * and Kobayashi 1993:
 *
 * <pre>P(Q(t) &gt; x) = Φ(−(x + dt)/√(2vt)) + exp(−dx/v)·Φ((dt − x)/√(2vt))</pre>
 *
 * @param spare d, the capacity less the mean rate; it may be 0 or less at a finite time
 * @param diffusivity v, half the variance per second; above 0
 */
record BrownianQueue(double spare, double diffusivity) {
    double decayRate() {
        return spare / diffusivity;
    }

    /** Returns log P(Q &gt; level) at a time; a time of infinity is the steady state. */
    double logOverflow(double level, double time) {
        if (time == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        double steady = -decayRate() * level;
        if (Double.isInfinite(time)) {
            return Math.max(steady, -Double.MAX_VALUE);
        }
        double spread = Math.sqrt(2 * diffusivity) * Math.sqrt(time);
        double direct = (level + spare * time) / spread;
        double mirrored = (level - spare * time) / spread;
        // Through Mills' ratio, since in overload exp(steady) is huge and the tail beside it is tiny.
        double reflected = mirrored > 0
                ? Normal.logDensity(direct) + Normal.logMillsRatio(mirrored)
                : steady + Normal.logTail(mirrored);
        return Math.max(-Double.MAX_VALUE, Math.min(0, Logs.sum(Normal.logTail(direct), reflected)));
    }
}
