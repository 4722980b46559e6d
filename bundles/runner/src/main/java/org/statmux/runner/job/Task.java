package org.statmux.runner.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.statmux.api.Progress;
import org.statmux.api.queue.Detail;
import org.statmux.api.queue.SamplingPlan;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.size.ConfirmedSizing;
import org.statmux.runner.size.Sized;
import org.statmux.runner.size.Sizing;
import org.statmux.runner.size.Unknown;
import org.statmux.runner.solve.Inquiry;
import org.statmux.runner.solve.Sampler;
import org.statmux.runner.solve.Solving;

/** The scenario at one point, with what is sought and required of it. */
public record Task(Scenario scenario, Optional<Goal> goal, List<Target> requirements) {
    private static final int SAMPLES_IN_A_SEARCH = 10;

    /** Returns inquiries like those that the task will make, for choosing a method. */
    List<Inquiry> probes() {
        if (goal.isEmpty()) {
            return List.of(new Inquiry(scenario, requirements, Inquiry.Extent.STATED_OR_USUAL));
        }
        Unknown unknown = new Unknown(goal.get(), scenario);
        List<Target> targets = unknown.targetsWith(requirements);
        return unknown.typical().stream()
                .map(trial -> new Inquiry(trial, targets, Inquiry.Extent.NOTHING))
                .toList();
    }

    /** Runs a method that expects to take no more than this many seconds for one answer. */
    Result run(Method method, Map<String, Detail.Quantity> point, double patience, Progress progress) {
        return run(method, point, patience, Optional.empty(), progress);
    }

    /** Gives whatever sampling finds in its time, however rough. */
    Result sample(Sampler sampler, Map<String, Detail.Quantity> point, Progress progress) {
        return run(
                sampler.method(),
                point,
                Double.POSITIVE_INFINITY,
                Optional.of(sampler.plan(goal.isPresent() ? SAMPLES_IN_A_SEARCH : 1)),
                progress);
    }

    private Result run(
            Method method,
            Map<String, Detail.Quantity> point,
            double patience,
            Optional<SamplingPlan> plan,
            Progress progress) {
        long start = System.nanoTime();
        Sized sized = goal.isPresent()
                ? new Sizing(method, new Unknown(goal.get(), scenario), requirements, patience, plan, progress).search()
                : new Sized(scenario, Solving.solve(method, probes().get(0).withPlan(plan), patience, progress));
        return result(method, sized, point, start);
    }

    /** Answers by sampling, starting from a quick method if there is one; empty if that settles nothing in its time. */
    Optional<Result> confirm(
            Sampler sampler, Optional<Method> quick, Map<String, Detail.Quantity> point, Progress progress) {
        long start = System.nanoTime();
        Optional<Sized> sized = goal.isPresent()
                ? new ConfirmedSizing(sampler, quick, new Unknown(goal.get(), scenario), requirements, progress)
                        .search()
                : sampler.answer(probes().get(0), quick, progress).map(answered -> new Sized(scenario, answered));
        return sized.map(found -> result(sampler.method(), found, point, start));
    }

    /** Returns the run that checks the targets of this search in the scenario that it ended with. */
    Task recheck(Scenario sized) {
        return new Task(sized, Optional.empty(), new Unknown(goal.orElseThrow(), scenario).targetsWith(requirements));
    }

    private static Result result(Method method, Sized sized, Map<String, Detail.Quantity> point, long start) {
        return new Result(method, sized.scenario(), point, (System.nanoTime() - start) / 1e9, sized.finding());
    }
}
