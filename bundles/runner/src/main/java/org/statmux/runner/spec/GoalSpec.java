package org.statmux.runner.spec;

import java.util.List;
import java.util.Optional;
import org.statmux.api.queue.Metric;
import org.statmux.runner.result.Goal;
import org.statmux.runner.words.Names;

/** What a search seeks: one of the metrics of {@link Goal}, and the name of its source, link or queue, if that needs saying. */
public record GoalSpec(Metric metric, Optional<String> name, List<TargetSpec> targets, Place place) {
    /** Returns whether a link may state no capacity, as that is sought. */
    public boolean seeksCapacityOf(LinkSpec link) {
        return metric.equals(Goal.CAPACITY)
                && (name.isEmpty()
                        || link.name().isEmpty()
                        || Names.key(name.get())
                                .equals(Names.key(link.name().get().value())));
    }
}
