package org.statmux.runner.job;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.statmux.runner.spec.GoalSpec;
import org.statmux.runner.spec.ScenarioSpec;
import org.statmux.runner.spec.TargetSpec;
import org.statmux.runner.units.Quantity;

/**
 * All that a job is asked.
 *
 * @param grid the points
 * @param scenarios gives the scenario for the axes' values at a point, on any thread
 * @param goal what is sought, if this is a search
 * @param requirements targets that decide the verdict
 * @param isStrict whether an answer that is not confirmed counts as none
 */
public record Study(
        Grid grid,
        Function<List<Quantity>, ScenarioSpec> scenarios,
        Optional<GoalSpec> goal,
        List<TargetSpec> requirements,
        boolean isStrict) {}
