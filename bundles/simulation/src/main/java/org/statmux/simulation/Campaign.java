package org.statmux.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.statmux.api.Progress;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Question;
import org.statmux.simulation.backward.BackwardSampling;
import org.statmux.simulation.backward.OverloadDraws;
import org.statmux.simulation.rare.ImportanceSampling;
import org.statmux.simulation.sampling.Estimate;
import org.statmux.simulation.sampling.Experiment;
import org.statmux.simulation.sampling.Gauge;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.sampling.SteadyRuns;
import org.statmux.simulation.sampling.Terms;
import org.statmux.simulation.sampling.TransientRuns;
import org.statmux.simulation.sampling.Watch;
import org.statmux.simulation.traffic.Inflow;

/**
 * Extends experiments until each value is settled, or evidently cannot be. It plans in effort and never in seconds, so
 * that the machine has no say in the numbers.
 */
final class Campaign {
    /** The share of the budget that is spent before any value is given up. */
    private static final double PATIENCE = 0.03;
    /** A value that cannot reach the precision is still brought to this one, if a share of the budget is enough. */
    private static final double ROUGH_PRECISION = 0.25;

    private static final double ROUGH_SHARE = 0.15;
    /** The share of the budget that may go into making runs long enough. */
    private static final double SOUNDNESS_SHARE = 0.5;
    /** Plain runs that need less than this are not worth replacing. */
    private static final double SMALL_EFFORT = 1e7;
    /** Values left to plain runs are looked at again each time those have grown by this factor. */
    private static final double BETWEEN_HAND_OVERS = 16;

    private static final double LEAST_GROWTH = 1.15;
    private static final double GREATEST_GROWTH = 3;

    final Watch watch;
    final Experiment plain;
    final List<Goal> goals = new ArrayList<>();
    /** The values that get no runs of their own. */
    final List<Goal> incidental = new ArrayList<>();

    final List<Experiment> experiments = new ArrayList<>();
    final Setting setting;
    final Terms terms;
    private final SplittableRandom seeds;
    private final Optional<BackwardSampling> backward;
    /** The effort below which plain runs are not sound. */
    private final double leastPlainEffort;

    private final boolean isTransient;

    Campaign(Setting setting, Question question, List<Gauge> gauges, Terms terms, Progress progress) {
        this.setting = setting;
        this.terms = terms;
        this.seeds = new SplittableRandom(terms.seed());
        this.watch = new Watch(progress, terms);
        this.plain = question.isTransient()
                ? new TransientRuns(setting, question.times(), seeds, watch)
                : new SteadyRuns(setting, seeds, watch);
        experiments.add(plain);
        gauges.stream()
                .map(gauge -> new Goal(gauge, question, terms, plain))
                .forEach(goal -> (goal.isIncidental ? incidental : goals).add(goal));
        this.isTransient = question.isTransient();
        this.backward = !isTransient && BackwardSampling.suits(setting)
                ? Optional.of(new BackwardSampling(setting, terms, seeds, watch))
                : Optional.empty();
        this.leastPlainEffort = isTransient ? 0 : SteadyRuns.leastEffort(setting);
    }

    void run() {
        if (goals.isEmpty()) {
            return;
        }
        if (!isTransient && OverloadDraws.suits(setting)) {
            goals.stream()
                    .filter(goal -> goal.gauge.measures(Metric.OVERLOAD))
                    .forEach(goal -> assign(Map.of(goal.gauge, new OverloadDraws(setting, seeds, watch))));
        }
        if (!isPlainInReach()
                || setting.inflows().stream().anyMatch(Inflow::hasHeavyTail)
                || BackwardSampling.effortToStart(setting) < Math.max(SMALL_EFFORT, leastPlainEffort)) {
            handOver(goal -> leastPlainEffort, !isPlainInReach());
        }
        extendAll(true);
        // Plain runs may yet bound, or even settle, what the others could not.
        List<Goal> unsettled = goals.stream()
                .filter(goal -> goal.experiment != plain && !(goal.estimate instanceof Estimate.Interval))
                .toList();
        unsettled.forEach(goal -> goal.withdrawTo(plain));
        extendAll(false);
        goals.stream().filter(goal -> goal.experiment != plain).forEach(this::conclude);
        incidental.forEach(goal ->
                goal.estimate = goal.experiment.isSound() ? goal.experiment.estimate(goal.gauge) : goal.estimate);
    }

    private void extendAll(boolean mayHandOver) {
        double nextHandOver = mayHandOver ? 0 : Double.POSITIVE_INFINITY;
        do {
            if (plain.effort() > nextHandOver && (plain.isSound() || plain.effort() > PATIENCE / 2 * terms.budget())) {
                nextHandOver = BETWEEN_HAND_OVERS * plain.effort();
                handOver(this::effortLeft, true);
            }
        } while (!watch.hasStopped() && extendOne() && watch.spend(0));
    }

    /** Under a plan, runs that cannot become sound are of no use at all. */
    private boolean isPlainInReach() {
        return !terms.isPlanned() || leastPlainEffort <= terms.budget();
    }

    /** Where importance sampling has done no better, the plain runs have the last word. */
    private void conclude(Goal goal) {
        Estimate other = plain.isSound() ? plain.estimate(goal.gauge) : goal.estimate;
        if (other instanceof Estimate.Interval && other.error() < Math.min(ROUGH_PRECISION, goal.estimate.error())) {
            goal.estimate = other;
            goal.experiment = plain;
        }
    }

    /** Returns the effort that plain runs still need for a value; 0 if that is too little to replace. */
    private double effortLeft(Goal goal) {
        double effort = (goal.need(terms.precision()) - 1) * plain.effort();
        if (!(goal.estimate instanceof Estimate.Interval) && (goal.limit.isEmpty() || effort > SMALL_EFFORT / 10)) {
            return Double.POSITIVE_INFINITY;
        }
        effort = plain.isSound() ? effort : Math.max(effort, leastPlainEffort - plain.effort());
        return effort > SMALL_EFFORT ? effort : 0;
    }

    /** Offers the values that plain runs work on to the backward runs, and then maybe the rest to the forward ones. */
    private void handOver(ToDoubleFunction<Goal> plainEffort, boolean forwardsToo) {
        List<Gauge> along = incidental.stream()
                .filter(goal -> goal.experiment == plain)
                .map(goal -> goal.gauge)
                .toList();
        backward.ifPresent(sampling -> assign(sampling.takeOver(efforts(plainEffort), along)));
        if (forwardsToo && ImportanceSampling.suits(setting)) {
            Map<Gauge, Experiment> taken =
                    new ImportanceSampling(setting, terms, seeds, watch).takeOver(efforts(plainEffort));
            assign(taken);
            taken.forEach((gauge, experiment) -> incidental.stream()
                    .filter(goal ->
                            goal.gauge.point().inTotal().equals(gauge.point().inTotal())
                                    && goal.gauge.measures(Metric.LOSS))
                    .forEach(goal -> goal.experiment = experiment));
        }
    }

    private Map<Gauge, Double> efforts(ToDoubleFunction<Goal> plainEffort) {
        Map<Gauge, Double> efforts = new LinkedHashMap<>();
        goals.stream()
                .filter(goal -> goal.experiment == plain
                        && (plain.effort() == 0 || !plain.isSound() || !goal.reaches(terms.precision())))
                .forEach(goal -> efforts.put(goal.gauge, plainEffort.applyAsDouble(goal)));
        if (plain.effort() > 0) {
            efforts.values().removeIf(effort -> effort == 0);
        }
        return efforts;
    }

    private void assign(Map<Gauge, Experiment> taken) {
        taken.values().stream().distinct().forEach(experiments::add);
        Stream.concat(goals.stream(), incidental.stream())
                .forEach(goal -> goal.experiment = taken.getOrDefault(goal.gauge, goal.experiment));
    }

    /** Extends the experiment that has had least, of those that are worth it; returns whether there was one. */
    private boolean extendOne() {
        double left = terms.budget()
                - experiments.stream().mapToDouble(Experiment::effort).sum();
        Experiment next = null;
        double nextGrowth = 1;
        double expected = 0;
        for (Experiment experiment : experiments) {
            double growth = growth(experiment, left);
            expected += (growth - 1) * experiment.effort();
            if (growth > 1 && (next == null || experiment.effort() < next.effort())) {
                next = experiment;
                nextGrowth = growth;
            }
        }
        if (next == null) {
            return false;
        }
        double factor = Math.min(GREATEST_GROWTH, Math.max(LEAST_GROWTH, 1.05 * nextGrowth));
        watch.expect(Math.max(expected, (factor - 1) * next.effort()) + SMALL_EFFORT);
        next.extend(factor);
        for (Goal goal : goals) {
            if (goal.experiment == next) {
                goal.update();
            }
        }
        return true;
    }

    /** Returns the factor by which an experiment should grow; 1 if it is done. */
    private double growth(Experiment experiment, double left) {
        List<Goal> own =
                goals.stream().filter(goal -> goal.experiment == experiment).toList();
        double effort = experiment.effort();
        if (own.isEmpty() || (experiment == plain && !isPlainInReach())) {
            return 1;
        } else if (effort == 0) {
            return GREATEST_GROWTH;
        }
        boolean unsound = !experiment.isSound()
                && (terms.isPlanned() || effort < SOUNDNESS_SHARE * terms.budget())
                && effort < left;
        double growth = unsound ? 2 : 1;
        for (Goal goal : own) {
            double need = goal.need(terms.precision());
            double rough = goal.need(Math.max(ROUGH_PRECISION, terms.precision()));
            double patience = PATIENCE * terms.budget() / experiments.size() / effort;
            if (need <= 1 || (need - 1) * effort <= left) {
                growth = Math.max(growth, need);
            } else if (patience > 1) {
                growth = Math.max(growth, patience);
            } else if (terms.isPlanned()
                    && goal.limit.isPresent()
                    && goal.estimate.error() * Math.sqrt(effort / (effort + Math.max(0, left))) <= ROUGH_PRECISION) {
                // A verdict is worth all the time that is left.
                growth = Math.max(growth, left > (LEAST_GROWTH - 1) * effort ? 1 + left / effort : 1);
            } else if (rough * effort <= Math.min(ROUGH_SHARE * terms.budget(), left)) {
                growth = Math.max(growth, rough);
            }
        }
        return growth;
    }
}
