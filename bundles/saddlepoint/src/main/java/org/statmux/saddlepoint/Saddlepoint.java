package org.statmux.saddlepoint;

import org.statmux.api.traffic.Cumulant.Tilted;

/**
 * The saddlepoint density of the net input of one window at a level x: f = exp(-I) / √(2π·Λ″), where the tilt θ solves
 * Λ′(θ) = x and I = θ·x - Λ(θ).
 *
 * @param seconds the window
 * @param tilt θ
 * @param exponent I; only a lower bound if the level is out of reach
 * @param variance Λ″; infinite if the level is out of reach, so that the density is 0
 */
record Saddlepoint(double seconds, double tilt, double exponent, double variance) {
    /** Beyond this exponent nothing that a double can hold is left. */
    static final double OUT_OF_REACH = 1000;

    private static final double TOLERANCE = 1e-4;
    private static final int MAX_ITERATIONS = 100;

    /** Finds the tilt by Newton's method inside a bracket; a guess of 0 is none. */
    static Saddlepoint of(NetInput input, double level, double seconds, double guess) {
        double rise = level + input.drift() * seconds;
        double headroom = input.steepest() * seconds - level;
        double work = Math.max(rise, input.capacity() * seconds);
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double tilt = guess > 0 ? guess : rise / input.at(0, seconds).variance();
        double bound = 0;
        for (int iteration = 0; iteration < MAX_ITERATIONS && Double.isFinite(tilt); iteration++) {
            Tilted at = input.at(tilt, seconds);
            double miss = level - at.mean();
            double exponent = tilt * level - at.value();
            double next = Double.NaN;
            if (Double.isFinite(exponent) && Double.isFinite(miss)) {
                bound = Math.max(bound, exponent);
                if (exponent > OUT_OF_REACH) {
                    break;
                }
                double step = miss / at.variance();
                if (Math.abs(miss) <= TOLERANCE * Math.min(Math.sqrt(at.variance()), Math.min(work, headroom))) {
                    return new Saddlepoint(seconds, tilt + step, exponent + miss * step / 2, at.variance());
                }
                next = tilt + straightened(miss, work, headroom) / at.variance();
            }
            if (miss > 0 && Double.isFinite(exponent)) {
                low = tilt;
            } else {
                high = tilt;
            }
            tilt = next > low && next < Math.min(high, 64 * tilt) ? next : between(low, high);
        }
        return new Saddlepoint(seconds, low > 0 && bound < OUT_OF_REACH ? low : tilt, bound, Double.POSITIVE_INFINITY);
    }

    /**
     * Returns the miss as Newton's method sees it for the log-odds of the work between none and the most, which are much
     * closer to linear in the tilt than the work is.
     */
    private static double straightened(double miss, double work, double headroom) {
        double below = work - miss;
        double above = headroom + miss;
        return (Math.log1p(miss / below) + Math.log1p(miss / headroom)) / (1 / below + 1 / above);
    }

    private static double between(double low, double high) {
        if (high == Double.POSITIVE_INFINITY) {
            return 8 * low;
        }
        return low == 0 ? high / 8 : Math.sqrt(low) * Math.sqrt(high);
    }

    boolean isReached() {
        return Double.isFinite(variance);
    }

    double logDensity() {
        return -exponent - Math.log(2 * Math.PI * variance) / 2;
    }
}
