package org.statmux.runner.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.statmux.api.input.WorkUnit;
import org.statmux.runner.input.BadInputException;
import org.statmux.runner.resolve.GoalResolver;
import org.statmux.runner.resolve.ScenarioResolver;
import org.statmux.runner.result.Goal;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.SourceFailedException;
import org.statmux.runner.scenario.Target;
import org.statmux.runner.size.Unknown;
import org.statmux.runner.spec.ScenarioSpec;
import org.statmux.runner.units.BufferUnit;

/** Makes a study's task at any point of its grid. */
record Tasks(Study study, ScenarioResolver scenarios) {
    private static final int MOST_TRIED = 20;

    /** Returns the task at the first point that is good, whose units the others must share. */
    Task first() {
        List<RuntimeException> errors = new ArrayList<>();
        Grid grid = study.grid();
        for (int point : IntStream.concat(IntStream.range(0, Math.min(grid.size(), MOST_TRIED)), grid.landmarks())
                .distinct()
                .toArray()) {
            try {
                return ScenarioResolver.inEitherUnit(unit -> at(point, unit));
            } catch (BadInputException | SourceFailedException error) {
                errors.add(error);
            }
        }
        throw errors.get(0);
    }

    Task at(int point, WorkUnit unit) {
        ScenarioSpec spec = study.scenarios().apply(study.grid().values(point));
        Scenario scenario = scenarios.resolve(spec, unit);
        GoalResolver goals = new GoalResolver(scenario);
        Optional<Goal> goal =
                study.goal().map(sought -> goals.goal(sought, study.grid().paths()));
        List<Target> requirements = goals.targets(study.requirements());
        // A search may mend a fault, so only one that is left at its safest value is an error.
        ScenarioResolver.refuseFaults(
                spec, goal.map(sought -> new Unknown(sought, scenario).safest()).orElse(scenario));
        boolean limitsAClass = Stream.concat(
                        goal.stream().flatMap(sought -> sought.targets().stream()), requirements.stream())
                .anyMatch(target -> target.trafficClass().isPresent());
        if (scenario.asked().isTransient() && (limitsAClass || scenario.asked().perClass())) {
            throw spec.question()
                    .times()
                    .error("cannot go with values for each class, which are given only in the steady state");
        }
        Optional<BufferUnit> sought = goal.filter(found -> found.metric().equals(Goal.BUFFER))
                .flatMap(found -> found.buffer(scenario)
                        .unit()
                        .map(typed ->
                                typed.at(scenario.links().get(found.link()).capacity())));
        return new Task(
                scenario.asking(limitsAClass ? scenario.asked().withClasses() : scenario.asked())
                        .withUnits(scenario.units().seekingBufferIn(sought)),
                goal,
                requirements);
    }
}
