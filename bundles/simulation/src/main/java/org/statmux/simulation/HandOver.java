package org.statmux.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.statmux.api.queue.Metric;
import org.statmux.simulation.backward.BackwardSampling;
import org.statmux.simulation.backward.OverloadDraws;
import org.statmux.simulation.rare.ImportanceSampling;
import org.statmux.simulation.sampling.Estimate;
import org.statmux.simulation.sampling.Experiment;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.RunMonitor;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.traffic.Inflow;

/** Passes a campaign's values from its plain runs to those that reach them sooner: backward ones, or else forward ones. */
final class HandOver {
    private final Campaign campaign;
    private final Setting setting;
    private final RunMonitor monitor;
    private final SplittableRandom seeds;
    private final Optional<BackwardSampling> backward;
    private final boolean isSteady;

    HandOver(Campaign campaign, Setting setting, boolean isSteady, SplittableRandom seeds) {
        this.campaign = campaign;
        this.setting = setting;
        this.monitor = campaign.monitor;
        this.seeds = seeds;
        this.isSteady = isSteady;
        this.backward = isSteady && BackwardSampling.suits(setting)
                ? Optional.of(new BackwardSampling(setting, campaign.rule, seeds, monitor))
                : Optional.empty();
    }

    /** Hands over what needs no plain run to decide, unless setting that up would take longer than plain runs may. */
    void atTheStart() {
        if (isSteady && OverloadDraws.suits(setting)) {
            onPlain(campaign.goals)
                    .filter(goal -> goal.estimator.measures(Metric.OVERLOAD))
                    .toList()
                    .forEach(goal -> assign(Map.of(goal.estimator, new OverloadDraws(setting, seeds, monitor))));
        }
        if (!campaign.isPlainInReach()
                || setting.inflows().stream().anyMatch(Inflow::hasHeavyTail)
                || BackwardSampling.effortToStart(setting)
                        < Math.max(Campaign.SMALL_EFFORT, campaign.leastPlainEffort)) {
            offerBackwards(efforts(goal -> campaign.leastPlainEffort));
        }
        if (!campaign.isPlainInReach()) {
            offerForwards(efforts(goal -> campaign.leastPlainEffort));
        }
    }

    /** Hands over what the plain runs so far show to be slow. */
    void afterPlainRuns() {
        offerBackwards(effortsLeft());
        offerForwards(effortsLeft());
    }

    private Map<RatioEstimator, Double> effortsLeft() {
        Map<RatioEstimator, Double> efforts = efforts(this::effortLeft);
        efforts.values().removeIf(effort -> effort <= Campaign.SMALL_EFFORT);
        return efforts;
    }

    private double effortLeft(Goal goal) {
        Experiment plain = campaign.plain;
        double effort = (goal.need(campaign.rule.precision()) - 1) * plain.effort();
        if (!(goal.estimate instanceof Estimate.Interval)
                && (goal.limit.isEmpty() || effort > Campaign.SMALL_EFFORT / 10)) {
            return Double.POSITIVE_INFINITY;
        }
        return plain.isSound() ? effort : Math.max(effort, campaign.leastPlainEffort - plain.effort());
    }

    private void offerBackwards(Map<RatioEstimator, Double> efforts) {
        backward.ifPresent(sampling -> assign(sampling.takeOver(
                efforts,
                onPlain(campaign.incidental).map(goal -> goal.estimator).toList())));
    }

    private void offerForwards(Map<RatioEstimator, Double> efforts) {
        if (!ImportanceSampling.suits(setting)) {
            return;
        }
        Map<RatioEstimator, Experiment> taken =
                new LinkedHashMap<>(new ImportanceSampling(setting, campaign.rule, seeds, monitor).takeOver(efforts));
        // The runs for any loss count every class's.
        taken.entrySet().stream()
                .filter(entry -> entry.getKey().measures(Metric.LOSS))
                .map(Map.Entry::getValue)
                .findFirst()
                .ifPresent(runs -> onPlain(campaign.incidental)
                        .filter(goal -> goal.estimator.measures(Metric.LOSS))
                        .forEach(goal -> taken.put(goal.estimator, runs)));
        assign(taken);
    }

    private Map<RatioEstimator, Double> efforts(ToDoubleFunction<Goal> plainEffort) {
        Map<RatioEstimator, Double> efforts = new LinkedHashMap<>();
        onPlain(campaign.goals).forEach(goal -> efforts.put(goal.estimator, plainEffort.applyAsDouble(goal)));
        return efforts;
    }

    private Stream<Goal> onPlain(List<Goal> goals) {
        return goals.stream().filter(goal -> goal.experiment == campaign.plain);
    }

    private void assign(Map<RatioEstimator, Experiment> taken) {
        taken.values().stream().distinct().forEach(campaign.experiments::add);
        Stream.concat(campaign.goals.stream(), campaign.incidental.stream())
                .forEach(goal -> goal.experiment = taken.getOrDefault(goal.estimator, goal.experiment));
    }
}
