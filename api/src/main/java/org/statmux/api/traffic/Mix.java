package org.statmux.api.traffic;

import java.util.List;

/**
 * All the sources on a link, in the scenario's order. A class with a count or a mean rate of 0 is left out, so a mix
 * may be empty.
 */
public record Mix(List<TrafficClass> classes) {
    public Mix {
        classes = List.copyOf(classes);
    }

    public static Mix of(TrafficClass... classes) {
        return new Mix(List.of(classes));
    }

    public double meanRate() {
        return classes.stream().mapToDouble(TrafficClass::meanRate).sum();
    }

    /** Returns the sum of the peak rates, which may be infinite. */
    public double peakRate() {
        return classes.stream()
                .mapToDouble(c -> c.count() * c.traffic().peakRate())
                .sum();
    }
}
