package org.statmux.runner.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.statmux.api.Progress;
import org.statmux.api.queue.Detail;
import org.statmux.runner.catalog.Method;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.size.Sized;
import org.statmux.runner.size.Sizing;
import org.statmux.runner.size.Unknown;
import org.statmux.runner.solve.Inquiry;
import org.statmux.runner.solve.Solving;

/** The scenario at one point, with what is sought and required of it. */
record Task(Scenario scenario, Optional<Goal> goal, List<Target> requirements) {
    /** Returns inquiries like those that the task will make, for choosing a method. */
    List<Inquiry> probes() {
        if (goal.isEmpty()) {
            return List.of(new Inquiry(scenario, requirements, Inquiry.Extent.STATED_OR_USUAL));
        }
        List<Target> targets = Stream.concat(goal.get().targets().stream(), requirements.stream())
                .toList();
        return new Unknown(goal.get(), scenario)
                .typical().stream()
                        .map(trial -> new Inquiry(trial, targets, Inquiry.Extent.NOTHING))
                        .toList();
    }

    /** Runs a method that expects to take no more than this many seconds for one answer. */
    Result run(Method method, Map<String, Detail.Quantity> point, double patience, Progress progress) {
        long start = System.nanoTime();
        Sized sized = goal.isPresent()
                ? new Sizing(method, new Unknown(goal.get(), scenario), requirements, patience, progress).search()
                : new Sized(scenario, Solving.solve(method, probes().get(0), patience, progress));
        return new Result(method, sized.scenario(), point, (System.nanoTime() - start) / 1e9, sized.finding());
    }
}
