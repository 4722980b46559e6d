package org.statmux.benchmarks.trust;

import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.traffic.OnOffPeriods;
import org.statmux.api.traffic.TrafficClass;
import org.statmux.runner.result.Result;
import org.statmux.runner.scenario.Scenario;

/**
 * Where two methods describe one system, they agree.
 *
 * @param answers by the method as it was asked for
 */
record MethodCheck(Examiner examiner, Map<String, Result> answers) {
    void run() {
        for (String renewal : List.of("mrp", "mrp-aggregate")) {
            compare(
                    "dbmap",
                    renewal,
                    (a, b) -> Results.isExact(a) && Results.isExact(b) && Results.hasOneServer(b),
                    point -> true);
        }
        compare("fluid", "descriptor:order=finite", (a, b) -> Results.isExact(a), only(Metric.DECAY_RATE));
        compare("fluid", "bmmpp", (a, b) -> Results.isExact(b), only(Metric.OVERLOAD));
        for (String method : answers.keySet()) {
            if (method.startsWith("bmmpp2") || method.equals("dbmap2")) {
                compare(
                        method.startsWith("bmmpp2") ? "bmmpp" : "dbmap",
                        method,
                        (a, b) -> Results.isExact(b) || isOneBurst(a.scenario()),
                        point -> true);
            }
        }
    }

    private void compare(String first, String second, BiPredicate<Result, Result> applies, Predicate<Point> which) {
        Result a = answers.get(first);
        Result b = answers.get(second);
        if (a != null && b != null && applies.test(a, b)) {
            examiner.count("comparisons of two methods");
            Agreement.differences(a, b, Wording.PLAIN, which)
                    .values()
                    .forEach(difference -> examiner.fault(first + " against " + second, difference));
        }
    }

    private static Predicate<Point> only(Metric metric) {
        return point -> point.metric().equals(metric);
    }

    /** Two states describe one on-off source exactly, if it overloads the link. */
    private static boolean isOneBurst(Scenario scenario) {
        List<TrafficClass> classes = scenario.mix().classes();
        return classes.size() == 1
                && classes.get(0).count() == 1
                && classes.get(0)
                        .traffic()
                        .faithfulView(OnOffPeriods.class)
                        .filter(view -> view.parts() == 1)
                        .isPresent()
                && scenario.link().drift(scenario.mix().peakRate()) > 0;
    }
}
