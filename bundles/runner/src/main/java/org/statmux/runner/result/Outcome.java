package org.statmux.runner.result;

import java.util.List;

/** Everything that a command found, by point and then by method. */
public record Outcome(Heading heading, List<Result> results, Verdict verdict) {}
