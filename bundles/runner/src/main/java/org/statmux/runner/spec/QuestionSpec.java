package org.statmux.runner.spec;

import java.util.List;
import java.util.Optional;
import org.statmux.api.queue.Metric;
import org.statmux.runner.units.Quantity;

/** What a scenario asks. An empty list leaves the choice to the runner; no times stand for the steady state. */
public record QuestionSpec(
        List<Metric> metrics,
        List<Stated<Quantity>> levels,
        List<Stated<Quantity>> quantiles,
        Stated<List<Stated<Quantity>>> times,
        Optional<Start> initial,
        Stated<Boolean> perClass) {
    public static final int MAX_ENTRIES = 10_000;

    /** The state at time 0: the queue, and the parts that are active of some classes, by their names' keys. */
    public record Start(Optional<Stated<Quantity>> queue, Settings active, Place place) {}
}
