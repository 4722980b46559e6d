package org.statmux.formats.output.summary;

import java.util.stream.Collectors;
import org.statmux.api.queue.Metric;
import org.statmux.runner.result.Goal;
import org.statmux.runner.scenario.Scenario;
import org.statmux.runner.scenario.Target;

/** Names as they read in a sentence or a title. */
public final class Words {
    private Words() {}

    public static String metric(Metric metric) {
        if (metric.equals(Metric.FULL)) {
            return "probability of a full buffer";
        }
        return metric.equals(Metric.OVERLOAD)
                ? "probability of overload"
                : metric.name().replace('-', ' ');
    }

    public static String sought(Goal goal, Scenario scenario) {
        return (goal.metric().equals(Goal.COUNT) ? "greatest " : "least ") + goal.phrase(scenario);
    }

    public static String targets(Goal goal) {
        return goal.targets().stream().map(Target::text).collect(Collectors.joining(" and "));
    }

    public static String capitalised(String words) {
        return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }
}
