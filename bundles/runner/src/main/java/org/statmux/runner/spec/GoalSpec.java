package org.statmux.runner.spec;

import java.util.List;
import java.util.Optional;
import org.statmux.api.queue.Metric;

/** What a search seeks: one of the metrics of {@link Goal}, and for a count the source, unless there is only one. */
public record GoalSpec(Metric metric, Optional<String> source, List<TargetSpec> targets, Place place) {}
