package org.statmux.numerics.slots;

import org.statmux.api.distribution.Distribution;

/** X / unit split between its two nearest whole numbers: P(N &gt; k) is the mean of P(X / unit &gt; x) over [k, k + 1]. */
record SplitDistribution(Distribution original, double unit) implements WholeDistribution {
    private static final double GAUSS_OFFSET = Math.sqrt(0.15);
    private static final double ROUNDING = 1e-12;
    private static final double DENSITY_STEP = 2e-4;

    @Override
    public double mean() {
        return original.mean() / unit;
    }

    @Override
    public double probability(long k) {
        double before = k == 0 ? 1 : survival(k - 1);
        double probability = before - survival(k);
        // As in survival: where the difference cancels, the density over a wider step supplies its missing digits.
        if (k > 1 / DENSITY_STEP && probability < DENSITY_STEP * before) {
            double step = DENSITY_STEP * k;
            double near = originalSurvival(k - step) - originalSurvival(k + step);
            double far = originalSurvival(k - 2 * step) - originalSurvival(k + 2 * step);
            double curvature = (far - 2 * near) / (2 * step * step * step);
            double density = (8 * near - far) / (12 * step) + curvature / 12;
            probability = Math.abs(density - probability) <= ROUNDING * before ? density : probability;
        }
        return Math.max(0, probability);
    }

    @Override
    public double survival(long k) {
        double most = originalSurvival((double) k);
        double least = originalSurvival(k + 1.0);
        double excess = excess(k);
        double mean = excess - excess(k + 1);
        // The difference cancels where the tail is long. Gauss's rule does not, but it is blind to jumps, so it only
        // supplies the digits that the difference lacks.
        if (excess > 100 * most) {
            double middle = k + 0.5;
            double sides = originalSurvival(middle - GAUSS_OFFSET) + originalSurvival(middle + GAUSS_OFFSET);
            double gauss = (5 * sides + 8 * originalSurvival(middle)) / 18;
            mean = Math.abs(gauss - mean) <= ROUNDING * excess ? gauss : mean;
        }
        return Math.max(least, Math.min(most, mean));
    }

    @Override
    public double excess(long k) {
        return Math.max(0, original.excess(k * unit) / unit);
    }

    @Override
    public long maximum() {
        return (long) Math.ceil(original.maximum() / unit);
    }

    private double originalSurvival(double units) {
        return original.survival(units * unit);
    }
}
