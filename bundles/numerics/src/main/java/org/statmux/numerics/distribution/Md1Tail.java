package org.statmux.numerics.distribution;

import org.statmux.numerics.scalar.Roots;

/** The tail of the M/D/1 queue: P(Q &gt; x) falls as exp(-θx), where load · (exp(θ) - 1) = θ and x counts cells. */
public final class Md1Tail {
    private Md1Tail() {}

    /** Returns θ, for a load between 0 and 1. */
    public static double decayRate(double load) {
        return Roots.ofRising(theta -> load * (Math.expm1(theta) / theta) - 1, 1);
    }
}
