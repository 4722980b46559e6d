package org.statmux.api.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.statmux.api.internal.Checks;
import org.statmux.api.traffic.Cumulant;

/**
 * A sum of independent classes, known by Λ(θ, t) = Σ count·log E exp(θ·A(t)).
 *
 * @param classes the kinds of source, in the order of the mix; may be empty
 * @param isInCells whether all work arrives as whole cells, each of which stays in the queue until it is served
 */
public record CumulantTraffic(List<CumulantClass> classes, boolean isInCells) {
    /**
     * Independent copies of one source.
     *
     * @param name the name by which results and messages refer to it
     * @param count the number of sources
     * @param cumulant the cumulant of one source
     * @param parts for a Gaussian cumulant, how many independent parts add up to one source; infinite if it is already
     *     the limit of many, and for any other cumulant
     * @param rate the source as a fluid, with batches and cells at their mean rate in each state; empty if it has no such
     *     rate
     */
    public record CumulantClass(
            String name, int count, Cumulant cumulant, double parts, Supplier<Optional<Cumulant>> rate) {
        public CumulantClass {
            Checks.atLeast("count", count, 1);
        }

        /** Returns the long-run work per second of all copies together. */
        public double meanRate() {
            return count * cumulant.meanRate();
        }
    }

    public CumulantTraffic {
        classes = List.copyOf(classes);
    }

    public double meanRate() {
        return classes.stream().mapToDouble(CumulantClass::meanRate).sum();
    }

    /** Returns the sum of the peak rates, which may be infinite. */
    public double peakRate() {
        return classes.stream()
                .mapToDouble(c -> c.count() * c.cumulant().peakRate())
                .sum();
    }

    /** Returns the part of the mean rate that arrives at instants. */
    public double jumpRate() {
        return classes.stream()
                .mapToDouble(c -> c.count() * c.cumulant().jumpRate())
                .sum();
    }
}
