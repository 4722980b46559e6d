package org.statmux.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.numerics.scalar.Digits;

/** Values as a note names them. */
final class Names {
    private static final int MOST_NAMED = 3;

    private Names() {}

    /** Names each metric with its levels, quantiles or times, or with their number. */
    static String of(List<Goal> goals) {
        Map<Metric, List<Point>> byMetric = goals.stream()
                .map(goal -> goal.estimator.point())
                .collect(Collectors.groupingBy(Point::metric, LinkedHashMap::new, Collectors.toList()));
        List<String> names = new ArrayList<>();
        byMetric.forEach((metric, points) -> {
            if (points.size() > MOST_NAMED) {
                names.add(points.size() + " values of " + metric.name());
            } else {
                points.forEach(point -> names.add(of(point)));
            }
        });
        int last = names.size() - 1;
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    private static String of(Point point) {
        StringBuilder name =
                new StringBuilder(point.trafficClass().map(owner -> owner + ".").orElse("")
                        + point.metric().name());
        point.level()
                .ifPresent(level -> name.append('(').append(Digits.of(level)).append(')'));
        // Every digit of a quantile counts: 0.9999999 is not 1.
        point.quantile().ifPresent(share -> name.append('(').append(share).append(')'));
        point.link().ifPresent(link -> name.append(" on ").append(link));
        point.time()
                .ifPresent(time -> name.append(" at ").append(Digits.of(time)).append(" s"));
        return name.toString();
    }
}
