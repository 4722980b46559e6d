package org.statmux.runner.size;

import java.util.Optional;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Metric;
import org.statmux.runner.result.NoValue;
import org.statmux.runner.scenario.LinkEntry;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.words.Numbers;

/** The answers of a search that need no trial. */
record Foregone(Unknown unknown) {
    Optional<Sized> answer() {
        return belowLatency().or(this::overloaded).or(this::boundedByTheBuffer).or(this::unhelped);
    }

    private Optional<Sized> belowLatency() {
        Influence influence = unknown.influence();
        return unknown.goal().targets().stream()
                .filter(target ->
                        target.isUpper() && isDelay(target.metric()) && target.limit() < influence.latency(target))
                .findFirst()
                .map(target -> Conclusion.shortfall(
                        unknown.scenario(),
                        target.text() + " asks for less than the latency on the way, which alone is "
                                + time(influence.latency(target))));
    }

    /** No buffer loses less than what exceeds the capacity. */
    private Optional<Sized> overloaded() {
        Scenario scenario = unknown.scenario();
        double load = scenario.mix().meanRate() / scenario.capacity();
        boolean beyond = unknown.isBuffer()
                && scenario.links().size() == 1
                && !scenario.asked().isTransient()
                && load > 1
                && unknown.helped().stream()
                        .anyMatch(target -> target.metric().equals(Metric.LOSS)
                                && target.trafficClass().isEmpty()
                                && target.limit() <= 1 - 1 / load);
        return beyond
                ? Optional.of(Conclusion.shortfall(
                        scenario,
                        "at a load of " + Numbers.format(scenario.load()) + ", every buffer loses at least "
                                + Numbers.format(1 - 1 / load) + " of the work"))
                : Optional.empty();
    }

    /** No work waits longer than a full buffer takes to drain, however little the capacity and however many the sources. */
    private Optional<Sized> boundedByTheBuffer() {
        Scenario scenario = unknown.scenario();
        LinkEntry link = scenario.links().get(0);
        boolean isFixed =
                unknown.isCount() || (unknown.isCapacity() && scenario.buffer().isTime());
        double longest = scenario.buffer().isTime()
                ? scenario.buffer().value()
                : scenario.buffer().value() / scenario.capacity();
        boolean bounds = isFixed
                && scenario.links().size() == 1
                && link.queues().size() == 1
                && link.overhead() == 0
                && scenario.service().variance() == 0
                && unknown.goal().targets().stream()
                        .allMatch(target -> target.isUpper()
                                && (target.metric().equals(Metric.OVERFLOW)
                                        ? target.level()
                                                .filter(level -> level.isTime() && level.value() >= longest)
                                                .isPresent()
                                        : isDelay(target.metric()) && target.limit() >= longest + link.latency()));
        return bounds
                ? Optional.of(Conclusion.unconstrained(
                        scenario,
                        "the buffer alone keeps every delay within " + time(longest + link.latency())
                                + ", by losing what does not fit"))
                : Optional.empty();
    }

    /** Targets that more of the value only hurts, or leaves alone, set no least value. */
    private Optional<Sized> unhelped() {
        Scenario scenario = unknown.scenario();
        if (!scenario.isNetwork() || !unknown.helped().isEmpty() || unknown.isBesideThePoint()) {
            return Optional.empty();
        }
        return Optional.of(new Sized(
                scenario,
                Conclusion.nothing().withoutValue(NoValue.Cause.UNCONSTRAINED, Conclusion.helpsNone(unknown))));
    }

    private static boolean isDelay(Metric metric) {
        return metric.equals(Metric.MEAN_DELAY) || metric.equals(Metric.DELAY_QUANTILE);
    }

    private String time(double seconds) {
        return unknown.scenario().units().format(seconds, Dimension.TIME);
    }
}
