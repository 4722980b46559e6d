package org.statmux.runner.result;

import java.util.List;
import java.util.Optional;
import org.statmux.runner.scenario.Scenario;

/**
 * What is known of a command's results before any is computed.
 *
 * @param scenario the scenario; in a sweep, at its first point that can be read
 * @param axes the swept paths; the last changes fastest
 * @param goal what is sought, if this is a search
 * @param text the scenario as it was written
 * @param overrides the changes made to it, as PATH=VALUE
 */
public record Heading(Scenario scenario, List<String> axes, Optional<Goal> goal, String text, List<String> overrides) {}
