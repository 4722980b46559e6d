package org.statmux.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Dimension;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.api.queue.Value;
import org.statmux.api.traffic.FaultyTrafficException;
import org.statmux.numerics.scalar.Digits;
import org.statmux.simulation.sampling.Estimate;
import org.statmux.simulation.sampling.Experiment;
import org.statmux.simulation.sampling.StoppingRule;
import org.statmux.simulation.traffic.MeanRateCheck;

/** Turns a finished campaign into values, details and notes. */
final class CampaignReport {
    private static final double WIDEST_INCIDENTAL_ERROR = 0.5;

    private final Campaign campaign;
    private final StoppingRule rule;

    CampaignReport(Campaign campaign) {
        this.campaign = campaign;
        this.rule = campaign.rule;
    }

    void addTo(Answer.Builder answer) {
        if (campaign.goals.isEmpty()) {
            return;
        }
        if (campaign.monitor.wasCancelled()
                && goals(goal -> !(goal.estimate instanceof Estimate.Unknown)).isEmpty()) {
            throw new CancellationException("cancelled");
        }
        addValues(answer);
        ending().ifPresent(answer::note);
        explainGaps(answer);
        Cautions.of(
                        campaign.system,
                        campaign.goals,
                        !goals(goal -> goal.experiment == campaign.plain).isEmpty())
                .forEach(answer::note);
        if (rule.isPlanned()) {
            answer.detail(
                    SamplingPlan.SPENT,
                    campaign.experiments.stream()
                                    .mapToDouble(Experiment::effort)
                                    .sum()
                            / StoppingRule.EFFORT_PER_SECOND,
                    Dimension.TIME);
        }
        List<Goal> tilted = goals(goal -> goal.experiment != campaign.plain);
        if (campaign.plain.effort() > 0) {
            answer.detail("plain-sampling", campaign.plain.describe());
        }
        if (!tilted.isEmpty()) {
            if (!rule.isPlanned()) {
                answer.note("Importance sampling gave " + Names.of(tilted) + ".");
            }
            List<Detail> runs = tilted.stream()
                    .map(goal -> goal.experiment)
                    .distinct()
                    .<Detail>map(Experiment::describe)
                    .toList();
            answer.detail("importance-sampling", new Detail.Sequence(runs));
        }
    }

    private void addValues(Answer.Builder answer) {
        // Points come by rising level, and what is above a level is above all lower ones.
        Map<Point, Double> ceilings = new HashMap<>();
        for (Goal goal : campaign.goals) {
            Point point = goal.estimator.point();
            Point curve = point.level().isPresent() ? point.atLevel(0) : point;
            if (goal.estimate instanceof Estimate.Interval interval) {
                answer.add(vouched(goal, point.has(interval.value()).withConfidence(interval.low(), interval.high())));
                ceilings.put(curve, interval.high());
            } else if (goal.estimate instanceof Estimate.Unseen unseen) {
                double high = Math.min(unseen.high(), ceilings.getOrDefault(curve, unseen.high()));
                answer.add(vouched(goal, bound(point, high)));
                ceilings.put(curve, high);
            }
        }
        for (Goal goal : campaign.incidental) {
            Point point = goal.estimator.point();
            // Even a rough value or a bound says where on a path the losses are not.
            boolean isOfLink = point.link().isPresent();
            if (goal.estimate instanceof Estimate.Interval interval
                    && (isOfLink || interval.error() <= WIDEST_INCIDENTAL_ERROR)) {
                answer.add(vouched(goal, point.has(interval.value()).withConfidence(interval.low(), interval.high())));
            } else if (goal.estimate instanceof Estimate.Unseen unseen && isOfLink) {
                answer.add(vouched(goal, bound(point, unseen.high())));
            }
        }
    }

    private static Value bound(Point point, double high) {
        return point.has(high).withConfidence(0, high).withQuality(Quality.BOUND);
    }

    /** An interval from runs that are too short, or whose variance is infinite, is no statement about the sources. */
    private Value vouched(Goal goal, Value value) {
        boolean holds = goal.experiment.isSound()
                && !(goal.experiment == campaign.plain && Cautions.hasEndlessVariance(campaign.system, goal.estimator));
        return holds ? value : value.withQuality(Quality.APPROXIMATION);
    }

    /** Whoever gives a plan has no options to change, and can see from the intervals how far it got. */
    private Optional<String> ending() {
        return rule.isPlanned() && !campaign.monitor.wasCancelled() ? Optional.empty() : Optional.of(whyItStopped());
    }

    private String whyItStopped() {
        List<Goal> open = goals(goal -> !goal.reaches(rule.precision()));
        String precision = "the precision of " + Digits.of(100 * rule.precision()) + "%";
        String timeLimit = "the time limit of " + Digits.of(rule.timeLimit()) + " s";
        if (open.isEmpty()) {
            boolean cleared = campaign.goals.stream().anyMatch(goal -> goal.estimate.error() > rule.precision());
            return "Stopped when every interval had reached " + precision
                    + (cleared ? " or was clear of its target." : ".");
        } else if (campaign.monitor.wasCancelled()) {
            return "Interrupted before " + Names.of(open) + " had reached " + precision + ".";
        } else if (campaign.monitor.hasStopped()) {
            return "Stopped at " + timeLimit + ", before " + Names.of(open) + " had reached " + precision + ".";
        }
        double seconds = open.stream()
                .filter(goal -> goal.estimate instanceof Estimate.Interval)
                .mapToDouble(goal ->
                        1.5 * goal.need(rule.precision()) * goal.experiment.effort() / StoppingRule.EFFORT_PER_SECOND)
                .min()
                .orElse(0);
        return "Stopped early, since " + Names.of(open) + " would not reach " + precision + " within " + timeLimit
                + (seconds > rule.timeLimit()
                        ? "; " + (open.size() > 1 ? "the nearest" : "it") + " needs a time-limit of about "
                                + Digits.of(new BigDecimal(seconds, new MathContext(1)).doubleValue()) + " s."
                        : ".");
    }

    private void explainGaps(Answer.Builder answer) {
        List<Goal> withheld =
                goals(goal -> goal.wasWithheld && !rule.isPlanned() && !(goal.estimate instanceof Estimate.Interval));
        if (!withheld.isEmpty()) {
            answer.note("Importance sampling was set aside for " + Names.of(withheld) + ": its runs were too few, or"
                    + " their weights too uneven, for an interval to be trusted. Use an exact method, or try a longer"
                    + " time-limit.");
        }
        List<Goal> unseen = goals(goal -> goal.estimate instanceof Estimate.Unseen);
        if (!unseen.isEmpty()) {
            answer.note("Never seen, so given as an upper bound: " + Names.of(unseen) + ".");
        }
        List<Goal> unknown = goals(goal -> goal.estimate instanceof Estimate.Unknown);
        if (!unknown.isEmpty()) {
            answer.note("Too little was seen to estimate " + Names.of(unknown) + ".");
        }
        List<String> faults = campaign.plain.missesTheMeanRate() && !campaign.monitor.wasCancelled()
                ? MeanRateCheck.faults(campaign.system.inflows(), campaign.system.capacity())
                : List.of();
        if (rule.isPlanned() && !faults.isEmpty()) {
            // A plan is given to confirm an answer, which such paths never will.
            throw new FaultyTrafficException(faults.get(0));
        }
        faults.forEach(fault -> answer.note("The values may be off: " + fault + "."));
        if (faults.isEmpty()
                && campaign.goals.stream()
                        .map(goal -> goal.experiment)
                        .distinct()
                        .anyMatch(experiment -> !experiment.isSound())) {
            answer.note(
                    "The runs were too short for the slowest changes of the sources and the queue to average out, so"
                            + " the true values may lie outside the intervals; raise time-limit.");
        }
    }

    private List<Goal> goals(Predicate<Goal> test) {
        return campaign.goals.stream().filter(test).toList();
    }
}
