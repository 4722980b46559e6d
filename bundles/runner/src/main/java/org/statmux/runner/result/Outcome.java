package org.statmux.runner.result;

import java.util.List;

/**
 * Everything that a command found.
 *
 * @param heading what was asked
 * @param results by point and then by method
 * @param verdict how it ended
 * @param surroundings of the values that a search found, if they were asked for
 */
public record Outcome(Heading heading, List<Result> results, Verdict verdict, List<Surrounding> surroundings) {
    public Outcome(Heading heading, List<Result> results, Verdict verdict) {
        this(heading, results, verdict, List.of());
    }
}
