package org.statmux.runner.size;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.statmux.api.network.Hop;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Check;
import org.statmux.runner.result.Goal;
import org.statmux.runner.scenario.Definedness;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.words.Names;

/** Which targets the value that a search seeks has a bearing on. */
record Influence(Goal goal, Scenario scenario) {
    private static final int MOST_NAMED = 3;

    /**
     * Returns whether a safer value helps to meet a target. A larger buffer loses less, but only adds to the delay. A
     * larger weight or buffer takes from the other queues, and a faster link sends more to the next.
     */
    boolean helps(Target target) {
        Metric metric = target.metric();
        boolean isKnown = Metric.STANDARD.contains(metric) || Metric.BY_CLASS.contains(metric);
        if (goal.metric().equals(Goal.BUFFER)
                && isKnown
                && target.isUpper() != (Definedness.isLoss(metric) || metric.equals(Metric.FULL))) {
            return false;
        }
        if (goal.metric().equals(Goal.COUNT) || !scenario.isNetwork()) {
            return true;
        }
        return target.trafficClass().isPresent()
                ? hop(target).filter(hop -> isSized(hop.queue())).isPresent()
                : reaches(target) && !goal.metric().equals(Goal.WEIGHT);
    }

    /** Returns whether a target is about traffic at the link that is sized. */
    boolean reaches(Target target) {
        return target.trafficClass().isPresent()
                ? hop(target).isPresent()
                : target.link().stream().allMatch(link().name()::equals);
    }

    /** Returns the propagation time that every delay which a target limits includes. */
    double latency(Target target) {
        return target.link().isPresent()
                ? scenario.links().stream()
                        .filter(link -> link.name().equals(target.link().get()))
                        .mapToDouble(LinkEntry::latency)
                        .sum()
                : sources(target)
                        .filter(SourceEntry::offersWork)
                        .mapToDouble(scenario::latency)
                        .min()
                        .orElse(0);
    }

    /** Returns why the value cannot mend a target that is missed, if the cause lies at other links; worded as a clause. */
    Optional<String> elsewhere(Target target, Answer answer) {
        if (scenario.links().size() == 1 || goal.metric().equals(Goal.COUNT)) {
            return Optional.empty();
        }
        if (!reaches(target)) {
            return Optional.of(target.trafficClass()
                    .map(name -> name + " does not pass " + link().phrase())
                    .orElseGet(() -> "that is at the link "
                            + Names.quote(target.link().orElseThrow()) + ", and not at " + Names.quote(link().name())));
        }
        Optional<String> worst = answer.values().stream()
                .filter(value -> Definedness.isLoss(target.metric())
                        && value.point().metric().equals(Metric.LOSS)
                        && value.point().link().isPresent()
                        && value.point().trafficClass().equals(target.trafficClass())
                        && value.value() > 0
                        && !Check.isCeiling(value))
                .max(Comparator.comparingDouble(Value::value))
                .flatMap(value -> value.point().link());
        String names = worst.map(Stream::of)
                .orElseGet(() -> sources(target)
                        .flatMap(source -> source.route().stream())
                        .map(hop -> scenario.links().get(hop.link()).name()))
                .filter(name -> !name.equals(link().name()))
                .distinct()
                .limit(MOST_NAMED)
                .map(Names::quote)
                .collect(Collectors.joining(" or "));
        // Only ample capacity leaves a link no loss and no delay of its own.
        boolean isKnown = worst.isPresent() || goal.metric().equals(Goal.CAPACITY);
        return names.isEmpty() || target.link().isPresent()
                ? Optional.empty()
                : Optional.of((isKnown ? "that arises" : "that may arise") + " at the link " + names
                        + ", which is not being sized");
    }

    private boolean isSized(int queue) {
        return goal.queue().isPresent()
                ? goal.queue().getAsInt() == queue
                : goal.metric().equals(Goal.CAPACITY)
                        || link().queues().get(queue).buffer().isEmpty();
    }

    private Optional<Hop> hop(Target target) {
        return sources(target).findFirst().flatMap(source -> source.hopAt(goal.link()));
    }

    private Stream<SourceEntry> sources(Target target) {
        return scenario.sources().stream()
                .filter(source -> target.trafficClass().stream().allMatch(source.name()::equals));
    }

    private LinkEntry link() {
        return scenario.links().get(goal.link());
    }
}
