package org.statmux.simulation.periods;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.statmux.numerics.linear.Matrices;
import org.statmux.simulation.chernoff.Exponents;
import org.statmux.simulation.chernoff.WindowGrid;

/**
 * The periods of an alternation in one tilted window. With u left, a period of length x at the rate r is weighed by
 * exp(θ·r·x) · h(u - x), where h is the steering chain's E exp(θ · work) on entering the other state.
 */
public final class TiltedAlternation {
    /** For each state, the period in progress at the start, and for each stage those that begin in it. */
    final TiltedPeriod[] first = new TiltedPeriod[2];

    final TiltedPeriod[][] later;

    /**
     * Tilts the periods.
     *
     * @param left the index of the window that is left at the start, and at the end of each stage
     */
    public TiltedAlternation(
            Alternation source, double theta, Exponents.Preferences steering, WindowGrid grid, int[] left) {
        double[] lengths = new double[left[0] + 1];
        Arrays.setAll(lengths, grid::length);
        double[] shares = source.steering.stationary();
        later = new TiltedPeriod[left.length][2];
        for (int state = 0; state < 2; state++) {
            double[] entering = source.entering[1 - state];
            double[] logNext = new double[lengths.length];
            Arrays.setAll(
                    logNext,
                    window -> steering.cumulants[window] / source.steering.copies()
                            + Math.log(Matrices.dot(entering, steering.byWindow[window])
                                    / Matrices.dot(shares, steering.byWindow[window])));
            // The steering chain knows nothing of longer periods, so favouring them would lead the runs astray.
            double oldest = source.residual[state].inverse(-Math.log(PhaseFit.LEAST_SHARE));
            double growth = theta * source.outline.flow(state);
            first[state] = tilt(source.residual[state], oldest, lengths[left[0]], growth, lengths, logNext);
            for (int stage = 0; stage < left.length; stage++) {
                double middle = stage + 1 < left.length ? (lengths[left[stage]] + lengths[left[stage + 1]]) / 2 : 0;
                later[stage][state] = tilt(source.whole[state], oldest, middle, growth, lengths, logNext);
            }
        }
    }

    /** Returns E exp(θ · work in the window) from a random instant in each state, up to a factor. */
    public double[] preference() {
        double greatest = Math.max(first[0].logMeanWeight, first[1].logMeanWeight);
        return Arrays.stream(first)
                .mapToDouble(period -> Math.max(1e-100, Math.exp(period.logMeanWeight - greatest)))
                .toArray();
    }

    private static TiltedPeriod tilt(
            CumulativeHazard hazard, double oldest, double left, double growth, double[] lengths, double[] logNext) {
        DoubleUnaryOperator logWeight = age -> growth * age + CumulativeHazard.along(lengths, logNext, left - age);
        return new TiltedPeriod(hazard, Math.min(left, oldest), logWeight);
    }
}
