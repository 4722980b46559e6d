package org.statmux.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.statmux.api.Progress;
import org.statmux.api.queue.Question;
import org.statmux.simulation.sampling.Estimate;
import org.statmux.simulation.sampling.Experiment;
import org.statmux.simulation.sampling.RatioEstimator;
import org.statmux.simulation.sampling.RunMonitor;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.sampling.SimulatedSystem;
import org.statmux.simulation.sampling.SteadyRuns;
import org.statmux.simulation.sampling.StoppingRule;
import org.statmux.simulation.sampling.TransientRuns;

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
    /** A quantile is far more precise than the share of the work beyond it, so this is enough for that share. */
    private static final double TAIL_PRECISION = 0.4;
    /** The share of the budget that may go into making runs long enough. */
    private static final double SOUNDNESS_SHARE = 0.5;
    /** Plain runs that need less than this are not worth replacing. */
    static final double SMALL_EFFORT = 1e7;
    /** Values left to plain runs are looked at again each time those have grown by this factor. */
    private static final double BETWEEN_HAND_OVERS = 16;

    private static final double LEAST_GROWTH = 1.15;
    private static final double GREATEST_GROWTH = 3;

    final RunMonitor monitor;
    final Experiment plain;
    final List<Goal> goals = new ArrayList<>();
    /** The values that get no runs of their own. */
    final List<Goal> incidental = new ArrayList<>();

    final List<Experiment> experiments = new ArrayList<>();
    final SimulatedSystem system;
    final StoppingRule rule;

    /** The effort below which plain runs are not sound. */
    final double leastPlainEffort;

    private final SplittableRandom seeds;
    private final boolean isTransient;

    Campaign(
            SimulatedSystem system,
            Question question,
            List<RatioEstimator> estimators,
            StoppingRule rule,
            Progress progress) {
        this.system = system;
        this.rule = rule;
        this.seeds = new SplittableRandom(rule.seed());
        this.monitor = new RunMonitor(progress, rule);
        this.isTransient = question.isTransient();
        this.plain = isTransient
                ? new TransientRuns(plainLink().orElseThrow(), question.times(), seeds, monitor)
                : new SteadyRuns(system, seeds, monitor);
        experiments.add(plain);
        estimators.stream()
                .map(estimator -> new Goal(estimator, question, rule, plain))
                .forEach(goal -> (goal.isIncidental ? incidental : goals).add(goal));
        this.leastPlainEffort = isTransient ? 0 : SteadyRuns.leastEffort(system);
    }

    /** Only the plain link has runs from a given state, and importance sampling. */
    Optional<Setting> plainLink() {
        return system instanceof Setting setting ? Optional.of(setting) : Optional.empty();
    }

    void run() {
        if (goals.isEmpty()) {
            return;
        }
        Optional<HandOver> handOver = plainLink().map(setting -> new HandOver(this, setting, !isTransient, seeds));
        handOver.ifPresent(HandOver::atTheStart);
        extendAll(() -> handOver.ifPresent(HandOver::afterPlainRuns));
        // Plain runs may yet bound, or even settle, what the others could not.
        List<Goal> unsettled = goals.stream()
                .filter(goal -> goal.experiment != plain && !(goal.estimate instanceof Estimate.Interval))
                .toList();
        unsettled.forEach(goal -> goal.withdrawTo(plain));
        extendAll(() -> {});
        goals.stream().filter(goal -> goal.experiment != plain).forEach(this::conclude);
        List<Experiment> sound =
                experiments.stream().filter(Experiment::isSound).toList();
        incidental.stream().filter(goal -> sound.contains(goal.experiment)).forEach(Goal::update);
    }

    private void extendAll(Runnable handOver) {
        double nextHandOver = 0;
        do {
            if (plain.effort() > nextHandOver && (plain.isSound() || plain.effort() > PATIENCE / 2 * rule.budget())) {
                nextHandOver = BETWEEN_HAND_OVERS * plain.effort();
                handOver.run();
            }
        } while (!monitor.hasStopped() && extendOne() && monitor.spend(0));
    }

    /** Under a plan, runs that cannot become sound are of no use at all. */
    boolean isPlainInReach() {
        return !rule.isPlanned() || leastPlainEffort <= rule.budget();
    }

    /** Where importance sampling has done no better, the plain runs have the last word. */
    private void conclude(Goal goal) {
        Estimate other = plain.isSound() ? plain.estimate(goal.estimator) : goal.estimate;
        if (other instanceof Estimate.Interval && other.error() < Math.min(ROUGH_PRECISION, goal.estimate.error())) {
            goal.estimate = other;
            goal.experiment = plain;
        }
    }

    /** Extends the experiment that has had least, of those that are worth it; returns whether there was one. */
    private boolean extendOne() {
        double left = rule.budget()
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
        monitor.expect(Math.max(expected, (factor - 1) * next.effort()) + SMALL_EFFORT);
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
                && (rule.isPlanned() || effort < SOUNDNESS_SHARE * rule.budget())
                && effort < left;
        double growth = unsound ? 2 : 1;
        for (Goal goal : own) {
            double need = goal.need(rule.precision());
            double rough = goal.need(Math.max(ROUGH_PRECISION, rule.precision()));
            double patience = PATIENCE * rule.budget() / experiments.size() / effort;
            if (need <= 1 || (need - 1) * experiment.effortOfSample() <= left) {
                growth = Math.max(growth, need);
            } else if (patience > 1) {
                growth = Math.max(growth, patience);
            } else if (rule.isPlanned()
                    && goal.limit.isPresent()
                    && goal.estimate.error() * Math.sqrt(effort / (effort + Math.max(0, left))) <= ROUGH_PRECISION) {
                // A verdict is worth all the time that is left.
                growth = Math.max(growth, left > (LEAST_GROWTH - 1) * effort ? 1 + left / effort : 1);
            } else if (experiment == plain && goal.awaitsItsTail() && goal.need(TAIL_PRECISION) * effort <= left) {
                growth = Math.max(growth, goal.need(TAIL_PRECISION));
            } else if (rough * effort <= Math.min(ROUGH_SHARE * rule.budget(), left)) {
                growth = Math.max(growth, rough);
            }
        }
        return growth;
    }
}
