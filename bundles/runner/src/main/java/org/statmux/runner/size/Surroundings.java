package org.statmux.runner.size;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.statmux.api.Progress;
import org.statmux.api.queue.Quality;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.api.queue.Value;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Result;
import org.statmux.runner.result.Surrounding;
import org.statmux.runner.scenario.SourceEntry;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.solve.Inquiry;
import org.statmux.runner.solve.Solving;

/**
 * Solves a search's targets at a few values on each side of the one found. Its time is counted in forecasts and in the
 * work of sampling, never on a clock, so that it gives the same points on any machine.
 */
public final class Surroundings {
    private static final int STEPS_EACH_WAY = 6;
    /** The time for one method's points. A point that is forecast to take more than its share is left out. */
    private static final double SECONDS = 4;

    /** Sampling gets fewer steps, each twice as long. */
    private static final int SAMPLED_STEPS_EACH_WAY = 2;

    private static final SamplingPlan PLAN = new SamplingPlan(0.05, 0.05, 0.5);

    private Surroundings() {}

    /** Returns the surroundings of a result for each target; if cancelled, with the points that are done. */
    public static List<Surrounding> of(Goal goal, Result result, Progress progress) {
        Optional<Value> found = result.values().stream()
                .filter(value -> value.point().metric().equals(goal.metric()))
                .findFirst();
        if (found.isEmpty()) {
            return List.of();
        }
        Finding.Answered answered = result.answered().orElseThrow();
        Unknown unknown = new Unknown(goal, result.scenario());
        boolean isSampled = answered.answer().quality() == Quality.ESTIMATE;
        Optional<SamplingPlan> plan =
                Optional.of(PLAN).filter(unused -> isSampled && result.method().followsPlan());
        double patience = isSampled ? Double.POSITIVE_INFINITY : SECONDS / (2 * STEPS_EACH_WAY);
        double centre = found.get().value();
        SortedMap<Double, Finding.Answered> answers = new TreeMap<>();
        try {
            for (double at : trials(unknown, centre, isSampled).toArray()) {
                Inquiry inquiry = new Inquiry(unknown.at(at), goal.targets(), Inquiry.Extent.NOTHING, plan);
                // Another sample at the value found need not meet the target, so the search's own answer is kept.
                Finding finding = at == centre
                        ? answered
                        : Solving.solve(result.method(), inquiry, patience, () -> progress.isCancelled());
                progress.checkCancelled();
                if (finding instanceof Finding.Answered there) {
                    answers.put(at, there);
                }
            }
        } catch (CancellationException cancelled) {
            // The search itself is complete, and can still be shown.
        }
        List<Surrounding> surroundings = new ArrayList<>();
        for (Target target : goal.targets()) {
            SortedMap<Double, Value> values = new TreeMap<>();
            answers.forEach((at, there) -> there.checks().stream()
                    .filter(check -> check.target().equals(target))
                    .forEach(check -> values.put(at, check.value())));
            surroundings.add(new Surrounding(result, target, values));
        }
        return surroundings;
    }

    private static DoubleStream trials(Unknown unknown, double found, boolean isSampled) {
        double step;
        if (unknown.isCount()) {
            step = Math.max(1, Math.rint(found / 40));
        } else if (unknown.isCapacity()) {
            step = Math.max(found - unknown.offered(), found / 100) / (2 * STEPS_EACH_WAY);
        } else {
            step = found / STEPS_EACH_WAY;
        }
        int steps = isSampled ? SAMPLED_STEPS_EACH_WAY : STEPS_EACH_WAY;
        return IntStream.rangeClosed(-steps, steps)
                .mapToDouble(i -> found + i * (isSampled ? 2 : 1) * step)
                .filter(at -> at > 0 && !(unknown.isCount() && at > SourceEntry.MAX_COUNT))
                .distinct();
    }
}
