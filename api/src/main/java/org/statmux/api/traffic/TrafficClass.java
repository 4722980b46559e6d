package org.statmux.api.traffic;

import java.util.Optional;
import org.statmux.api.internal.Checks;

/**
 * Independent copies of one source.
 *
 * @param name the name in the scenario, for messages and details
 * @param traffic the traffic of one copy
 * @param count the number of copies, 1 or more
 * @param emission how the source gives out its work, if the scenario says
 */
public record TrafficClass(String name, Traffic traffic, int count, Optional<Emission> emission) {
    public TrafficClass {
        Checks.atLeast("count", count, 1);
    }

    /** Returns copies of a source that offers this view and states no emission. */
    public static TrafficClass of(String name, View view, int count) {
        return new TrafficClass(name, Traffic.of(view), count, Optional.empty());
    }

    /** Returns the long-run work per second of all copies together. */
    public double meanRate() {
        return count * traffic.meanRate();
    }
}
