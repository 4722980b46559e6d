package org.statmux.bmmpp.counts;

import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Geometric;
import org.statmux.numerics.scalar.Roots;

/** How far out a distribution reaches. */
public final class TailLength {
    /** The share of a distribution that lies beyond its bulk. */
    public static final double BULK = 1e-22;

    private TailLength() {}

    /** Returns the x beyond which the survival function is below a share; it may be infinite. */
    public static double reach(Distribution distribution, double share) {
        if (Double.isFinite(distribution.maximum())) {
            return distribution.maximum();
        }
        double logShare = Math.log(share);
        return Roots.ofRising(x -> logShare - Math.log(distribution.survival(x)), distribution.mean());
    }

    /** Returns whether the tail falls more slowly than an exponential, as far out as doubles can follow it. */
    public static boolean isHeavy(Distribution distribution) {
        if (Double.isFinite(distribution.maximum()) || distribution instanceof Geometric) {
            return false;
        }
        double near = reach(distribution, 1e-100);
        double middle = reach(distribution, 1e-190);
        double far = reach(distribution, 1e-280);
        return !(far - middle <= (middle - near) * (1 + 1e-6) && Double.isFinite(far));
    }
}
