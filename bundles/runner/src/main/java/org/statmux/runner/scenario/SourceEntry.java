package org.statmux.runner.scenario;

import java.util.Optional;
import org.statmux.api.Source;
import org.statmux.api.traffic.Emission;
import org.statmux.api.traffic.RenewalKernel;
import org.statmux.api.traffic.Traffic;
import org.statmux.runner.catalog.Installed;

/**
 * One entry of {@code sources}.
 *
 * @param name its name
 * @param model the kind of source
 * @param traffic the traffic of one copy
 * @param count the copies, which may be 0
 * @param emission how it gives out its work, if the scenario says
 */
public record SourceEntry(
        String name, Installed<Source> model, Traffic traffic, int count, Optional<Emission> emission) {
    /** The most copies of a source. */
    public static final int MAX_COUNT = 1_000_000_000;

    public SourceEntry withCount(int copies) {
        return new SourceEntry(name, model, traffic, copies, emission);
    }

    /** Returns how many parts of the class can be active at once. */
    public long parts() {
        return (long) count
                * traffic.faithfulView(RenewalKernel.class)
                        .map(RenewalKernel::parts)
                        .orElse(1);
    }
}
