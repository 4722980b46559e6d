package org.statmux.report.results;

import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Quality;
import org.statmux.runner.result.Goal;
import org.statmux.runner.scenario.Scenario;

/** Names as they read in a sentence or a title. */
final class Words {
    private Words() {}

    static String metric(Metric metric) {
        if (metric.equals(Metric.FULL)) {
            return "probability of a full buffer";
        }
        return metric.equals(Metric.OVERLOAD)
                ? "probability of overload"
                : metric.name().replace('-', ' ');
    }

    static String sought(Goal goal, Scenario scenario) {
        return goal.metric().equals(Goal.COUNT)
                ? "greatest " + scenario.sources().get(goal.source()).name() + " count"
                : "least " + goal.metric().name();
    }

    static String quality(Quality quality) {
        return switch (quality) {
            case EXACT -> "exact";
            case ESTIMATE -> "an estimate";
            case BOUND -> "a bound";
            case APPROXIMATION -> "an approximation";
        };
    }

    static String capitalised(String words) {
        return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }
}
