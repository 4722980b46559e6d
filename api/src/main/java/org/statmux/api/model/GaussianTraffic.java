package org.statmux.api.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.statmux.api.internal.Checks;
import org.statmux.api.traffic.RateMoments;
import org.statmux.api.traffic.WorkVariance;

/**
 * A sum of independent classes, each replaced by the Gaussian process with its mean and covariance.
 *
 * @param classes the kinds of source; may be empty
 */
public record GaussianTraffic(List<GaussianClass> classes) {
    /**
     * Independent copies of one source. It has a work variance, rate moments, or both.
     *
     * @param name the name by which the initial state and messages refer to it
     * @param count the number of sources
     * @param meanRate the mean rate of one source
     * @param peakRate the highest rate of one source; may be infinite
     * @param parts how many independent parts add up to one source; infinite if it is already the limit of many
     * @param work Var A(t) of one source, if it is known
     * @param moments the rate of one source as an Ornstein-Uhlenbeck process; empty if work arrives at instants. Ask only
     *     if it will be used, since it may fit a model to a trace, and the result then says so.
     * @param activity what a part sends while it is active, if the source has states
     */
    public record GaussianClass(
            String name,
            int count,
            double meanRate,
            double peakRate,
            double parts,
            Optional<WorkVariance> work,
            Supplier<Optional<RateMoments>> moments,
            Optional<Activity> activity) {
        public GaussianClass {
            Checks.atLeast("count", count, 1);
            Checks.notNegative("mean rate", meanRate);
        }
    }

    /**
     * The rate of one part of a source, given that it is above 0.
     *
     * @param meanRate its mean
     * @param variance its variance, which is 0 for an on-off source
     * @param canBeSilent whether the part has a state with a rate of 0
     */
    public record Activity(double meanRate, double variance, boolean canBeSilent) {
        public Activity {
            Checks.notNegative("mean rate", meanRate);
            Checks.notNegative("variance", variance);
        }
    }

    public GaussianTraffic {
        classes = List.copyOf(classes);
    }

    public double meanRate() {
        return classes.stream().mapToDouble(c -> c.count() * c.meanRate()).sum();
    }

    /** Returns the sum of the peak rates, which may be infinite. */
    public double peakRate() {
        return classes.stream().mapToDouble(c -> c.count() * c.peakRate()).sum();
    }
}
