package org.statmux.simulation;

import java.util.OptionalDouble;
import org.statmux.api.queue.Question;
import org.statmux.simulation.sampling.Estimate;
import org.statmux.simulation.sampling.Experiment;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.StoppingRule;

/** A value, with the experiment that works on it and its latest estimate. */
final class Goal {
    /** An interval is clear of a limit this many half-widths away, since the test is repeated. */
    private static final double CLEARANCE = 1.6;

    private static final double WIDEST_CLEAR_ERROR = 0.6;

    final RatioEstimator estimator;

    /** The limit that a target sets on the value. */
    final OptionalDouble limit;

    /** Whether it is only given if the runs for the others happen to settle it. */
    final boolean isIncidental;

    private final OptionalDouble finest;

    Experiment experiment;
    Estimate estimate = new Estimate.Unknown(Estimate.ONE_SIGHTING);

    /** Whether importance sampling was tried, and gave no interval that can be trusted. */
    boolean wasWithheld;
    /** What importance sampling, if it was tried, knows the value not to exceed. */
    private double ceiling = Double.POSITIVE_INFINITY;

    Goal(RatioEstimator estimator, Question question, StoppingRule rule, Experiment experiment) {
        this.estimator = estimator;
        Double stated = question.limits().get(estimator.point());
        this.limit = stated == null ? OptionalDouble.empty() : OptionalDouble.of(stated);
        this.isIncidental = question.isIncidental(estimator.point());
        this.finest = rule.finest();
        this.experiment = experiment;
    }

    /** Reads the estimate anew. */
    void update() {
        Estimate latest = experiment.estimate(estimator);
        estimate = latest instanceof Estimate.Unseen unseen
                ? new Estimate.Unseen(Math.min(unseen.high(), ceiling))
                : latest;
    }

    /** Gives the value back to the plain runs. */
    void withdrawTo(Experiment plain) {
        wasWithheld = true;
        ceiling = experiment.ceiling(estimator);
        experiment = plain;
        if (plain.effort() > 0) {
            update();
        }
    }

    /** Returns the factor by which the sample must grow to reach a precision or to clear the limit. */
    double need(double precision) {
        double need = Math.pow(estimate.error() / precision, 2);
        if (estimate instanceof Estimate.Unknown) {
            return Math.max(need, 2);
        } else if (limit.isPresent() && estimate instanceof Estimate.Unseen unseen) {
            return unseen.high() / limit.getAsDouble();
        } else if (limit.isPresent() && estimate instanceof Estimate.Interval interval && interval.value() > 0) {
            double distance = Math.abs(Math.log(interval.value() / limit.getAsDouble()));
            double clear = Math.min(WIDEST_CLEAR_ERROR, distance / CLEARANCE);
            double enough = finest.isPresent()
                    ? Math.min(precision, Math.max(clear, finest.getAsDouble()))
                    : Math.max(precision, clear);
            return Math.pow(interval.error() / enough, 2);
        }
        return need;
    }

    /** Returns whether this is a quantile beyond which too little has been seen for an interval. */
    boolean awaitsItsTail() {
        return estimate instanceof Estimate.Unknown && estimator.quantile().isPresent();
    }

    boolean reaches(double precision) {
        return need(precision) <= 1;
    }
}
