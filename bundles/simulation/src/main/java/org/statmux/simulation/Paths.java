package org.statmux.simulation;

import java.util.List;
import java.util.Optional;
import org.statmux.api.traffic.Recording;
import org.statmux.simulation.traffic.Inflow;

/**
 * The arrival model of {@code paths}: every class as it is, to be drawn at random.
 *
 * @param inflows the classes
 * @param inCells whether all work arrives in whole cells, which are then served one by one; if not, the link serves it
 *     as a fluid
 */
public record Paths(List<Inflow> inflows, boolean inCells) {
    public Paths {
        inflows = List.copyOf(inflows);
    }

    /** Returns the trace, if there is nothing else but one copy of it. */
    Optional<Recording> loneRecording() {
        boolean alone = inflows.size() == 1 && inflows.get(0).copies() == 1;
        return alone && inflows.get(0).model() instanceof Recording recording
                ? Optional.of(recording)
                : Optional.empty();
    }
}
