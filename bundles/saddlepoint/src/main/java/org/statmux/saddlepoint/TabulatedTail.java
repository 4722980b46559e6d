package org.statmux.saddlepoint;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A tail that is given at rising levels from 0 on, is exponential between them, and ends at the last. */
final class TabulatedTail implements Tail {
    /** Always 0. */
    static final Tail NONE = new TabulatedTail(new double[] {0}, new double[] {0});

    private final double[] levels;
    private final double[] tails;
    private final double[] decays;
    private final double mean;

    /** Takes P(X &gt; level), and at the last level its limit from below. Each is raised to any that follows it. */
    TabulatedTail(double[] levels, double[] probabilities) {
        this.levels = levels;
        this.tails = probabilities.clone();
        this.decays = new double[levels.length];
        double sum = 0;
        for (int i = levels.length - 2; i >= 0; i--) {
            tails[i] = Math.max(tails[i], tails[i + 1]);
            decays[i] = Math.log(tails[i] / tails[i + 1]);
            boolean isExponential = decays[i] > 1e-9 && Double.isFinite(decays[i]);
            sum += (levels[i + 1] - levels[i])
                    * (isExponential ? (tails[i] - tails[i + 1]) / decays[i] : (tails[i] + tails[i + 1]) / 2);
        }
        this.mean = sum;
    }

    /** Takes a tail at these levels, as far as it is above 0. */
    static TabulatedTail of(double[] levels, DoubleUnaryOperator tail) {
        double[] tails = new double[levels.length];
        int end = 0;
        while (end < levels.length && (end == 0 || tails[end - 1] > 0)) {
            tails[end] = tail.applyAsDouble(end == 0 ? 0 : Math.nextDown(levels[end]));
            end++;
        }
        return new TabulatedTail(Arrays.copyOf(levels, end), Arrays.copyOf(tails, end));
    }

    @Override
    public double above(double x) {
        if (x < 0) {
            return 1;
        }
        if (x >= levels[levels.length - 1]) {
            return 0;
        }
        int found = Arrays.binarySearch(levels, x);
        if (found >= 0) {
            return tails[found];
        }
        int i = -found - 2;
        double part = (x - levels[i]) / (levels[i + 1] - levels[i]);
        return tails[i] * (Double.isFinite(decays[i]) ? Math.exp(-part * decays[i]) : 1 - part);
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double exceeded(double probability) {
        int i = 0;
        while (i < levels.length && tails[i] > probability) {
            i++;
        }
        if (i == 0 || i == levels.length) {
            return i == 0 ? 0 : levels[i - 1];
        }
        double part = Double.isFinite(decays[i - 1])
                ? Math.log(tails[i - 1] / probability) / decays[i - 1]
                : 1 - probability / tails[i - 1];
        return levels[i - 1] + part * (levels[i] - levels[i - 1]);
    }

    double[] levels() {
        return levels;
    }

    /** Returns the probability from one level up to the next, or at the last. */
    double mass(int index) {
        return tails[index] - (index + 1 < tails.length ? tails[index + 1] : 0);
    }
}
