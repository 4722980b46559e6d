package org.statmux.library;

import java.util.List;
import java.util.Optional;
import org.statmux.api.queue.Metric;
import org.statmux.runner.input.Origin;
import org.statmux.runner.spec.GoalSpec;
import org.statmux.runner.spec.Place;
import org.statmux.runner.spec.TargetSpec;

/** What a search seeks. */
public final class Goal {
    private final Metric metric;
    private final Optional<String> source;

    private Goal(Metric metric, Optional<String> source) {
        this.metric = metric;
        this.source = source;
    }

    /** Returns the search for the least capacity. */
    public static Goal capacity() {
        return new Goal(org.statmux.runner.result.Goal.CAPACITY, Optional.empty());
    }

    /** Returns the search for the least buffer. */
    public static Goal buffer() {
        return new Goal(org.statmux.runner.result.Goal.BUFFER, Optional.empty());
    }

    /** Returns the search for the most copies of the source with this name. */
    public static Goal count(String source) {
        return new Goal(org.statmux.runner.result.Goal.COUNT, Optional.of(source));
    }

    /** Returns the goal as {@code --find} takes it. */
    @Override
    public String toString() {
        return metric.name() + source.map(name -> ":" + name).orElse("");
    }

    GoalSpec spec(List<TargetSpec> targets) {
        return new GoalSpec(metric, source, targets, new Place(Origin.of("the search for " + this), ""));
    }
}
