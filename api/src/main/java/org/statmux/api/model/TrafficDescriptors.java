package org.statmux.api.model;

import java.util.List;
import java.util.Optional;
import org.statmux.api.internal.Checks;
import org.statmux.api.traffic.MarkovRate;
import org.statmux.api.traffic.RateMoments;

/**
 * A sum of independent rates, each known by its mean, variance and time scale (Lee and Mark 1997).
 *
 * @param classes the kinds of source; may be empty
 */
public record TrafficDescriptors(List<DescribedClass> classes) {
    /**
     * Independent copies of one source.
     *
     * @param name the name by which messages and details refer to it
     * @param count the number of sources
     * @param moments the descriptor of one source; if its variance is above 0, so are its mean and decay
     * @param peakRate the highest rate of one source; may be infinite
     * @param chain one source as a Markov-modulated rate, if it is exactly one
     */
    public record DescribedClass(
            String name, int count, RateMoments moments, double peakRate, Optional<MarkovRate> chain) {
        public DescribedClass {
            Checks.atLeast("count", count, 1);
            if (moments.variance() > 0 && !(moments.meanRate() > 0 && moments.decay() > 0)) {
                throw new IllegalArgumentException("a rate that varies needs a mean and a decay above 0");
            }
        }

        /** Returns the mean rate of the whole class, Λ. */
        public double meanRate() {
            return count * moments.meanRate();
        }

        /** Returns the variance of the rate of the whole class, Σ². */
        public double variance() {
            return count * moments.variance();
        }

        /** Returns Δ = Σ² / (Λη), an amount of work that measures how bursty the class is. */
        public double dispersion() {
            return moments.variance() == 0 ? 0 : moments.variance() / moments.meanRate() / moments.decay();
        }
    }

    public TrafficDescriptors {
        classes = List.copyOf(classes);
    }

    public double meanRate() {
        return classes.stream().mapToDouble(DescribedClass::meanRate).sum();
    }

    /** Returns the sum of the peak rates, which may be infinite. */
    public double peakRate() {
        return classes.stream().mapToDouble(c -> c.count() * c.peakRate()).sum();
    }
}
