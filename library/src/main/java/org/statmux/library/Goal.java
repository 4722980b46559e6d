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
    private final Optional<String> owner;

    private Goal(Metric metric, Optional<String> owner) {
        this.metric = metric;
        this.owner = owner;
    }

    /** Returns the search for the least capacity. */
    public static Goal capacity() {
        return new Goal(org.statmux.runner.result.Goal.CAPACITY, Optional.empty());
    }

    /** Returns the search for the least buffer. */
    public static Goal buffer() {
        return new Goal(org.statmux.runner.result.Goal.BUFFER, Optional.empty());
    }

    /** Returns the search for the least capacity of the link with this name. */
    public static Goal capacity(String link) {
        return new Goal(org.statmux.runner.result.Goal.CAPACITY, Optional.of(link));
    }

    /** Returns the search for the least buffer of the link or the queue with this name. */
    public static Goal buffer(String linkOrQueue) {
        return new Goal(org.statmux.runner.result.Goal.BUFFER, Optional.of(linkOrQueue));
    }

    /** Returns the search for the least buffer of a queue of one of several links. */
    public static Goal buffer(String link, String queue) {
        return buffer(link + "." + queue);
    }

    /** Returns the search for the least weight of the queue with this name. */
    public static Goal weight(String queue) {
        return new Goal(org.statmux.runner.result.Goal.WEIGHT, Optional.of(queue));
    }

    /** Returns the search for the least weight of a queue of one of several links. */
    public static Goal weight(String link, String queue) {
        return weight(link + "." + queue);
    }

    /** Returns the search for the most copies of the source with this name. */
    public static Goal count(String source) {
        return new Goal(org.statmux.runner.result.Goal.COUNT, Optional.of(source));
    }

    /** Returns the goal as {@code --find} takes it. */
    @Override
    public String toString() {
        return metric.name() + owner.map(name -> ":" + name).orElse("");
    }

    GoalSpec spec(List<TargetSpec> targets) {
        return new GoalSpec(metric, owner, targets, new Place(Origin.of("the search for " + this), ""));
    }
}
