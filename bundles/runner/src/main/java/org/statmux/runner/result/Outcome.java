package org.statmux.runner.result;

import java.util.List;

/**
 * Everything that a command found.
 *
 * @param heading what was asked
 * @param results by point and then by method
 * @param verdict how it ended
 * @param surroundings of the values that a search found, if they were asked for
 * @param profiles the results of a network again, with more quantiles and the loss at each link, if they were asked for
 */
public record Outcome(
        Heading heading, List<Result> results, Verdict verdict, List<Surrounding> surroundings, List<Result> profiles) {
    public Outcome(Heading heading, List<Result> results, Verdict verdict) {
        this(heading, results, verdict, List.of(), List.of());
    }
}
