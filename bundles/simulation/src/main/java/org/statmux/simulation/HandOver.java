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
import org.statmux.simulation.sampling.Gauge;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.sampling.Watch;
import org.statmux.simulation.traffic.Inflow;

/** Passes a campaign's values from its plain runs to those that reach them sooner: backward ones, or else forward ones. */
final class HandOver {
    private final Campaign campaign;
    private final Setting setting;
    private final Watch watch;
    private final SplittableRandom seeds;
    private final Optional<BackwardSampling> backward;
    private final boolean isSteady;

    HandOver(Campaign campaign, boolean isSteady, SplittableRandom seeds) {
        this.campaign = campaign;
        this.setting = campaign.setting;
        this.watch = campaign.watch;
        this.seeds = seeds;
        this.isSteady = isSteady;
        this.backward = isSteady && BackwardSampling.suits(setting)
                ? Optional.of(new BackwardSampling(setting, campaign.terms, seeds, watch))
                : Optional.empty();
    }

    /** Hands over what needs no plain run to decide, unless setting that up would take longer than plain runs may. */
    void atTheStart() {
        if (isSteady && OverloadDraws.suits(setting)) {
            onPlain(campaign.goals)
                    .filter(goal -> goal.gauge.measures(Metric.OVERLOAD))
                    .toList()
                    .forEach(goal -> assign(Map.of(goal.gauge, new OverloadDraws(setting, seeds, watch))));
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

    private Map<Gauge, Double> effortsLeft() {
        Map<Gauge, Double> efforts = efforts(this::effortLeft);
        efforts.values().removeIf(effort -> effort <= Campaign.SMALL_EFFORT);
        return efforts;
    }

    private double effortLeft(Goal goal) {
        Experiment plain = campaign.plain;
        double effort = (goal.need(campaign.terms.precision()) - 1) * plain.effort();
        if (!(goal.estimate instanceof Estimate.Interval)
                && (goal.limit.isEmpty() || effort > Campaign.SMALL_EFFORT / 10)) {
            return Double.POSITIVE_INFINITY;
        }
        return plain.isSound() ? effort : Math.max(effort, campaign.leastPlainEffort - plain.effort());
    }

    private void offerBackwards(Map<Gauge, Double> efforts) {
        backward.ifPresent(sampling -> assign(sampling.takeOver(
                efforts, onPlain(campaign.incidental).map(goal -> goal.gauge).toList())));
    }

    private void offerForwards(Map<Gauge, Double> efforts) {
        if (!ImportanceSampling.suits(setting)) {
            return;
        }
        Map<Gauge, Experiment> taken =
                new LinkedHashMap<>(new ImportanceSampling(setting, campaign.terms, seeds, watch).takeOver(efforts));
        // The runs for any loss count every class's.
        taken.entrySet().stream()
                .filter(entry -> entry.getKey().measures(Metric.LOSS))
                .map(Map.Entry::getValue)
                .findFirst()
                .ifPresent(runs -> onPlain(campaign.incidental)
                        .filter(goal -> goal.gauge.measures(Metric.LOSS))
                        .forEach(goal -> taken.put(goal.gauge, runs)));
        assign(taken);
    }

    private Map<Gauge, Double> efforts(ToDoubleFunction<Goal> plainEffort) {
        Map<Gauge, Double> efforts = new LinkedHashMap<>();
        onPlain(campaign.goals).forEach(goal -> efforts.put(goal.gauge, plainEffort.applyAsDouble(goal)));
        return efforts;
    }

    private Stream<Goal> onPlain(List<Goal> goals) {
        return goals.stream().filter(goal -> goal.experiment == campaign.plain);
    }

    private void assign(Map<Gauge, Experiment> taken) {
        taken.values().stream().distinct().forEach(campaign.experiments::add);
        Stream.concat(campaign.goals.stream(), campaign.incidental.stream())
                .forEach(goal -> goal.experiment = taken.getOrDefault(goal.gauge, goal.experiment));
    }
}
