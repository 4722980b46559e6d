package org.statmux.formats.output.summary;

import java.util.List;
import java.util.Optional;
import org.statmux.api.queue.Quality;
import org.statmux.runner.result.Finding;
import org.statmux.runner.result.Goal;
import org.statmux.runner.result.Heading;
import org.statmux.runner.result.Labels;
import org.statmux.runner.result.NoValue;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.units.Units;

/** The end of one search, in sentences. */
public final class SearchText {
    private SearchText() {}

    /** Returns why the search gives no value, if it was answered and gives none. */
    public static Optional<String> noValue(Goal goal, Result result) {
        return result.answered()
                .flatMap(answered -> answered.noValue().map(none -> noValue(goal, result.scenario(), answered, none)));
    }

    /** Returns whether a search for the capacity came to none, so that its scenario has only a placeholder for it. */
    public static boolean lacksCapacity(Heading heading, List<Result> results) {
        return heading.goal()
                        .filter(goal -> goal.metric().equals(Goal.CAPACITY))
                        .isPresent()
                && results.stream().allMatch(result -> result.values().isEmpty());
    }

    static String found(Goal goal, Sample found) {
        Units units = found.result().scenario().units();
        return "The " + Words.sought(goal, found.result().scenario()) + " that meets " + Words.targets(goal) + " is "
                + (found.isConfirmed()
                        ? Labels.number(found.value().value(), goal.metric(), units)
                        : "probably about " + Labels.rough(found.value().value(), goal.metric(), units))
                + ".";
    }

    /** Returns what a confirmed search leaves open about the true value, worded to follow a colon. */
    static Optional<String> range(Goal goal, Sample found) {
        String truth = "the true " + (goal.metric().equals(Goal.COUNT) ? "greatest " : "least ")
                + goal.metric().name();
        if (found.value().quality().equals(Optional.of(Quality.APPROXIMATION))) {
            return Optional.of("the value meets the targets, though " + truth + " may lie further out");
        }
        Units units = found.result().scenario().units();
        return found.value()
                .interval()
                .filter(interval -> interval.low() < interval.high())
                .map(interval -> (interval.isConfidence() ? "with 95% confidence, " : "") + truth
                        + " lies between " + Labels.number(interval.low(), goal.metric(), units) + " and "
                        + Labels.number(interval.high(), goal.metric(), units));
    }

    private static String noValue(Goal goal, Scenario scenario, Finding.Answered answered, NoValue none) {
        String meets = (goal.metric().equals(Goal.COUNT) ? goal.metric().name() : goal.phrase(scenario)) + " meets "
                + Words.targets(goal);
        String hedge = answered.trust().isConfirmed() ? "" : "probably ";
        String start = switch (none.cause()) {
            case UNMET -> hedge + "no " + meets;
            case UNCONSTRAINED ->
                scenario.isNetwork()
                        ? "the targets " + hedge + "set no " + Words.sought(goal, scenario)
                        : hedge + "any " + meets;
            case INTERRUPTED -> "the search was interrupted";
        };
        return Words.capitalised(start) + ": " + none.why() + (none.why().endsWith(".") ? "" : ".");
    }
}
