package org.statmux.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.statmux.api.queue.Answer;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Quality;
import org.statmux.api.traffic.Recording;
import org.statmux.simulation.queue.Station;
import org.statmux.simulation.sampling.Estimate;
import org.statmux.simulation.sampling.Experiment;
import org.statmux.simulation.sampling.Setting;
import org.statmux.simulation.sampling.Terms;
import org.statmux.simulation.traffic.Inflow;

/** Turns a finished campaign into values, details and notes. */
final class Findings {
    private static final int MOST_NAMED = 3;

    private final Campaign campaign;
    private final Setting setting;
    private final Terms terms;

    Findings(Campaign campaign) {
        this.campaign = campaign;
        this.setting = campaign.setting;
        this.terms = campaign.terms;
    }

    void addTo(Answer.Builder answer) {
        if (campaign.goals.isEmpty()) {
            return;
        }
        if (campaign.watch.wasCancelled()
                && goals(goal -> !(goal.estimate instanceof Estimate.Unknown)).isEmpty()) {
            throw new CancellationException("cancelled");
        }
        addValues(answer);
        answer.note(ending());
        warn(answer);
        List<Goal> tilted = goals(goal -> goal.experiment != campaign.plain);
        answer.detail("plain-sampling", campaign.plain.describe());
        if (!tilted.isEmpty()) {
            answer.note("Importance sampling gave " + named(tilted) + ".");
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
            Point point = goal.gauge.point();
            Point curve = point.level().isPresent() ? point.atLevel(0) : point;
            if (goal.estimate instanceof Estimate.Interval interval) {
                answer.add(point.has(interval.value()).withConfidence(interval.low(), interval.high()));
                ceilings.put(curve, interval.high());
            } else if (goal.estimate instanceof Estimate.Unseen unseen) {
                double high = Math.min(unseen.high(), ceilings.getOrDefault(curve, unseen.high()));
                answer.add(point.has(high).withConfidence(0, high).withQuality(Quality.BOUND));
                ceilings.put(curve, high);
            }
        }
    }

    private String ending() {
        List<Goal> open = goals(goal -> !goal.reaches(terms.precision()));
        String precision = "the precision of " + digits(100 * terms.precision(), 6) + "%";
        String timeLimit = "the time limit of " + digits(terms.timeLimit(), 6) + " s";
        if (open.isEmpty()) {
            boolean cleared = campaign.goals.stream().anyMatch(goal -> goal.estimate.error() > terms.precision());
            return "Stopped when every interval had reached " + precision
                    + (cleared ? " or was clear of its target." : ".");
        } else if (campaign.watch.wasCancelled()) {
            return "Interrupted before " + named(open) + " had reached " + precision + ".";
        } else if (campaign.watch.hasStopped()) {
            return "Stopped at " + timeLimit + ", before " + named(open) + " had reached " + precision + ".";
        }
        double seconds = open.stream()
                .filter(goal -> goal.estimate instanceof Estimate.Interval)
                .mapToDouble(
                        goal -> 1.5 * goal.need(terms.precision()) * goal.experiment.effort() / Terms.EFFORT_PER_SECOND)
                .min()
                .orElse(0);
        return "Stopped early, since " + named(open) + " would not reach " + precision + " within " + timeLimit
                + (seconds > terms.timeLimit()
                        ? "; " + (open.size() > 1 ? "the nearest" : "it") + " needs a time-limit of about "
                                + digits(seconds, 1) + " s."
                        : ".");
    }

    private void warn(Answer.Builder answer) {
        List<Goal> withheld = goals(goal -> goal.wasWithheld);
        if (!withheld.isEmpty()) {
            answer.note("Importance sampling was set aside for " + named(withheld) + ": its runs were too few, or"
                    + " their weights too uneven, for an interval to be trusted. Use an exact method, or try a longer"
                    + " time-limit.");
        }
        List<Goal> unseen = goals(goal -> goal.estimate instanceof Estimate.Unseen);
        if (!unseen.isEmpty()) {
            answer.note("Never seen, so given as an upper bound: " + named(unseen) + ".");
        }
        List<Goal> unknown = goals(goal -> goal.estimate instanceof Estimate.Unknown);
        if (!unknown.isEmpty()) {
            answer.note("Too little was seen to estimate " + named(unknown) + ".");
        }
        if (campaign.goals.stream()
                .map(goal -> goal.experiment)
                .distinct()
                .anyMatch(experiment -> !experiment.isSound())) {
            answer.note(
                    "The runs were too short for the slowest changes of the sources and the queue to average out, so"
                            + " the true values may lie outside the intervals; raise time-limit.");
        }
        boolean isSteady = campaign.goals.get(0).gauge.point().time().isEmpty();
        if (!isSteady
                && !setting.isFluid()
                && !setting.isSlotted()
                && !goals(goal -> goal.gauge.measures(Metric.LOSS)).isEmpty()) {
            answer.note(
                    "Work arrives at instants, so loss at a time is measured over the last 1% of the time up to it.");
        }
        String consequence = Double.isFinite(setting.station().buffer())
                ? "."
                : ", and with an infinite buffer the true mean queue and delay may be infinite.";
        List<String> heavy = setting.inflows().stream()
                .filter(Inflow::hasHeavyTail)
                .map(Inflow::name)
                .collect(Collectors.toCollection(ArrayList::new));
        if (setting.station().server() == Station.Server.RANDOM
                && Inflow.isHeavy(setting.station().service())) {
            heavy.add("the service time");
        }
        if (isSteady && !heavy.isEmpty()) {
            answer.note("Heavy tails (" + String.join(", ", heavy) + ") make the intervals unreliable: rare, very long"
                    + " periods or large batches weigh much, so the true values are likelier above them than below"
                    + consequence);
        }
        if (setting.inflows().stream().anyMatch(inflow -> inflow.model() instanceof Recording)) {
            answer.note("Each copy of a trace loops from a random offset; the intervals cover the offsets, not traffic"
                    + " that the trace happened to miss.");
        }
    }

    private List<Goal> goals(Predicate<Goal> test) {
        return campaign.goals.stream().filter(test).toList();
    }

    /** Names each metric with its levels, quantiles or times, or with their number. */
    private String named(List<Goal> goals) {
        Map<Metric, List<Point>> byMetric = goals.stream()
                .map(goal -> goal.gauge.point())
                .collect(Collectors.groupingBy(Point::metric, LinkedHashMap::new, Collectors.toList()));
        List<String> names = new ArrayList<>();
        byMetric.forEach((metric, points) -> {
            if (points.size() > MOST_NAMED) {
                names.add(points.size() + " values of " + metric.name());
            } else {
                points.forEach(point -> names.add(named(point)));
            }
        });
        int last = names.size() - 1;
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    private static String named(Point point) {
        StringBuilder name = new StringBuilder(point.metric().name());
        point.level()
                .ifPresent(level -> name.append('(').append(digits(level, 4)).append(')'));
        point.quantile()
                .ifPresent(share -> name.append('(').append(digits(share, 15)).append(')'));
        point.time()
                .ifPresent(time -> name.append(" at ").append(digits(time, 4)).append(" s"));
        return name.toString();
    }

    private static String digits(double number, int digits) {
        return BigDecimal.valueOf(number)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}
