package org.statmux.simulation;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.statmux.simulation.sampling.Estimate;
import org.statmux.simulation.sampling.Experiment;
import org.statmux.simulation.sampling.Gauge;

/** A value, with the experiment that works on it and its latest estimate. */
final class Goal {
    /** An interval is clear of a limit this many half-widths away, since the test is repeated. */
    private static final double CLEARANCE = 1.6;

    private static final double WIDEST_CLEAR_ERROR = 0.6;

    final Gauge gauge;

    /** The limit that a target sets on the value. */
    final OptionalDouble limit;

    Experiment experiment;
    Estimate estimate = new Estimate.Unknown(Estimate.ONE_SIGHTING);

    /** Whether importance sampling was tried, and gave no interval that can be trusted. */
    boolean wasWithheld;

    Goal(Gauge gauge, @Nullable Double limit, Experiment experiment) {
        this.gauge = gauge;
        this.limit = limit == null ? OptionalDouble.empty() : OptionalDouble.of(limit);
        this.experiment = experiment;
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
            return Math.min(need, Math.pow(interval.error() / Math.min(WIDEST_CLEAR_ERROR, distance / CLEARANCE), 2));
        }
        return need;
    }

    boolean reaches(double precision) {
        return need(precision) <= 1;
    }
}
