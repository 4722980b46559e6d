package org.statmux.bmmpp.queue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.statmux.api.queue.DeclinedException;
import org.statmux.api.queue.Link;
import org.statmux.api.queue.Metric;
import org.statmux.api.queue.Point;
import org.statmux.api.queue.Question;
import org.statmux.numerics.budget.Budget;
import org.statmux.numerics.budget.Cost;

/**
 * Which values of the classes to find, and what they cost.
 *
 * @param groups the index of each class's group of identical sources, by name; a class that offers nothing has none
 * @param orderWidth for the levels that are held, the length of an {@link ArrivalOrder}
 * @param orderWork for that length, the operations to find one
 * @param obstacle why the arrivals have no such order
 */
public record ClassOperations(
        Map<String, Integer> groups,
        DoubleUnaryOperator orderWidth,
        DoubleUnaryOperator orderWork,
        Optional<String> obstacle) {
    /** What a level, or an entry of an order, costs besides its products, in operations. */
    private static final double LEVEL_OVERHEAD = 200;

    private static final double ENTRY_OVERHEAD = 8;

    /**
     * The points to answer.
     *
     * @param seconds the time that they add
     */
    record Choice(List<Point> points, double seconds) {}

    /** Returns whether the classes are all alike, so that each has the values of the total. */
    boolean isUniform() {
        return groups.values().stream().distinct().count() <= 1;
    }

    /**
     * Returns the required points, with the incidental ones of as many metrics as cost little.
     *
     * @param places the places in line that a quantile depends on
     * @param seconds the time of the totals
     * @throws DeclinedException if a required point cannot be found
     */
    Choice choose(ChainOperations operations, Link link, Question question, double places, double seconds) {
        List<Point> all = question.classPoints();
        if (all.isEmpty() || isUniform() || Link.wholeCells(link.buffer()) == 0) {
            return new Choice(all, 0);
        }
        Choice required = choice(operations, link, places, all.stream().filter(point -> !question.isIncidental(point)));
        if (!Budget.allows(new Cost((seconds + required.seconds) * Budget.SPEED, 0)) && required.seconds > 0) {
            throw new DeclinedException(obstacle.orElse("the values of each class would take too long"));
        }
        double allowed = required.seconds + Budget.incidentalSeconds(seconds + required.seconds);
        return Stream.of(
                        List.of(Metric.LOSS, Metric.MEAN_DELAY, Metric.DELAY_QUANTILE),
                        List.of(Metric.LOSS, Metric.MEAN_DELAY),
                        List.of(Metric.LOSS))
                .map(metrics -> choice(
                        operations,
                        link,
                        places,
                        all.stream()
                                .filter(point -> !question.isIncidental(point) || metrics.contains(point.metric()))))
                .filter(choice -> choice.seconds <= allowed)
                .findFirst()
                .orElse(required);
    }

    private Choice choice(ChainOperations operations, Link link, double places, Stream<Point> wanted) {
        List<Point> points = wanted.toList();
        boolean isFinite = link.hasFiniteBuffer();
        double levels = isFinite ? Link.wholeCells(link.buffer()) : places;
        double width = orderWidth.applyAsDouble(levels);
        double order = obstacle.isPresent() ? Double.POSITIVE_INFINITY : orderWork.applyAsDouble(width);
        double level = width * (operations.phases() + ENTRY_OVERHEAD) + LEVEL_OVERHEAD;
        double work = 0;
        for (int group : groups.values().stream().distinct().toList()) {
            List<Point> own = points.stream()
                    .filter(point -> point.trafficClass().map(groups::get).equals(Optional.of(group)))
                    .map(Point::inTotal)
                    .distinct()
                    .toList();
            boolean asksMean = own.contains(Point.of(Metric.MEAN_DELAY));
            long quantiles =
                    own.stream().filter(point -> point.quantile().isPresent()).count();
            if (quantiles > 0 || (isFinite && !own.isEmpty())) {
                work += order + (quantiles > 0 || asksMean ? levels : Math.min(levels, width)) * level;
            }
            if (asksMean) {
                work += isFinite ? order + levels * level : Math.pow(operations.phases(), 3);
            }
            if (quantiles > 0) {
                work += quantiles * (order + operations.quantileWork() * places);
            }
        }
        return new Choice(points, Budget.seconds(work));
    }
}
