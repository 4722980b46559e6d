package org.statmux.runner.size;

import org.statmux.runner.result.Finding;
import org.statmux.runner.scenario.Scenario;

/** A finding, with the scenario that it is about. */
public record Sized(Scenario scenario, Finding finding) {}
