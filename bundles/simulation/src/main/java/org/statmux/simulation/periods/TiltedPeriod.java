package org.statmux.simulation.periods;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.statmux.numerics.scalar.Logs;

/**
 * A period whose length x is weighed by w(x) up to the end of a window. With V(x) the mean weight of the periods that
 * outlast x, the tilted cumulative hazard is H(x) + log V(0) - log V(x). That is met at the edges of some bins of age,
 * and within each the hazard is the plain one times a constant.
 */
final class TiltedPeriod {
    private static final double BIN_RATIO = 0.8;
    private static final int FEWEST_BINS = 10;
    private static final int MOST_BINS = 80;
    /** The bins go down to an age that only this share of the periods fall short of. */
    private static final double FIRST_BIN = 0.02;

    /** log V(0). */
    final double logMeanWeight;

    private final CumulativeHazard hazard;
    /** At each edge, and far beyond the last: the plain cumulative hazard, and the tilted one. */
    private final double[] plain;

    private final double[] tilted;

    /** Takes the age from which the weight stays the same, which may be 0, and log w up to it. */
    TiltedPeriod(CumulativeHazard hazard, double left, DoubleUnaryOperator logWeight) {
        this.hazard = hazard;
        int bins = 0;
        while (left > 0
                && bins < MOST_BINS
                && (bins < FEWEST_BINS || hazard.at(left * Math.pow(BIN_RATIO, bins - 1)) > FIRST_BIN)) {
            bins++;
        }
        plain = new double[bins + 2];
        tilted = new double[bins + 2];
        double[] logBeyond = new double[bins + 1];
        plain[bins] = hazard.at(left);
        logBeyond[bins] = logWeight.applyAsDouble(left);
        double high = left;
        for (int bin = bins - 1; bin >= 0; bin--) {
            double low = bin == 0 ? 0 : high * BIN_RATIO;
            plain[bin] = hazard.at(low);
            double rise = plain[bin + 1] - plain[bin];
            double median =
                    Math.max(low, Math.min(high, hazard.inverse(plain[bin] - Math.log((1 + Math.exp(-rise)) / 2))));
            logBeyond[bin] =
                    Logs.sum(Math.log(-Math.expm1(-rise)) + logWeight.applyAsDouble(median), logBeyond[bin + 1] - rise);
            high = low;
        }
        logMeanWeight = logBeyond[0];
        for (int edge = 1; edge <= bins; edge++) {
            // Never quite level where the plain one rises, or those lengths could not be drawn at all.
            double rise = plain[edge] - plain[edge - 1];
            tilted[edge] = tilted[edge - 1] + Math.max(1e-9 * rise, rise + logBeyond[edge - 1] - logBeyond[edge]);
        }
        plain[bins + 1] = plain[bins] + 1e4;
        tilted[bins + 1] = tilted[bins] + 1e4;
    }

    /** Returns the age at which the tilted hazard has added up to so much. */
    double age(double passed) {
        return hazard.inverse(CumulativeHazard.along(tilted, plain, passed));
    }

    /** Returns the logarithm of the plain density over the tilted one, for a period that ends there. */
    double logRatioOfEnd(double passed) {
        int found = Arrays.binarySearch(tilted, passed);
        int next = Math.min(tilted.length - 1, found >= 0 ? found + 1 : -found - 1);
        double slope = (plain[next] - plain[next - 1]) / (tilted[next] - tilted[next - 1]);
        return passed - CumulativeHazard.along(tilted, plain, passed) + (slope > 0 ? Math.log(slope) : 0);
    }

    /** Returns the logarithm of the plain chance over the tilted one that a period outlasts an age. */
    double logRatioOfLasting(double age) {
        double passed = hazard.at(age);
        return CumulativeHazard.along(plain, tilted, passed) - passed;
    }
}
