package org.statmux.runner.size;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Finding;

/** What sampling says of one value: for each target, the logarithm of the factor by which it is missed. */
final class Reading {
    /** A value counts as safe this many half-widths inside its limits, which is three standard errors. */
    static final double CLEARANCE = 1.5;

    final double value;
    final Finding.Answered answered;
    /** By the estimates, and by the favourable and the unfavourable ends of their intervals. */
    final double[] excess;

    final double[] least;
    final double[] most;

    Reading(Unknown unknown, double value, Finding.Answered answered) {
        this.value = value;
        this.answered = answered;
        this.excess = unknown.excesses(answered, check -> check.value().value());
        this.least = unknown.excesses(answered, Check::favourable);
        this.most = unknown.excesses(answered, Check::tested);
    }

    /** Returns the half-width of a target's interval on its unfavourable side; 0 if its estimate is 0 or a bound. */
    double halfWidth(int target) {
        return Double.isFinite(most[target] - excess[target]) ? most[target] - excess[target] : 0;
    }

    /** Returns whether a target has an estimate to correct a curve by, and not only a bound or a 0. */
    boolean isMeasured(int target) {
        return Double.isFinite(least[target]) && Double.isFinite(most[target]);
    }

    /** Returns whether the target that is nearest to being missed {@link #isMeasured is measured}. */
    boolean hasEstimate() {
        return IntStream.range(0, excess.length)
                .boxed()
                .max(Comparator.comparingDouble(target -> most[target]))
                .filter(this::isMeasured)
                .isPresent();
    }

    boolean isSafe() {
        return IntStream.range(0, excess.length)
                .allMatch(target -> most[target] + (CLEARANCE - 1) * halfWidth(target) <= 0);
    }

    /** Returns whether the value lies as far outside some limit as a safe one lies inside. */
    boolean surelyMisses() {
        return IntStream.range(0, excess.length)
                .anyMatch(target -> least[target] - (CLEARANCE - 1) * halfWidth(target) > 0);
    }
}
